using Verifier.Core.Values;

namespace Verifier.Tests.Core.Values;

internal sealed class MoneyTests
{
    private static readonly Currency Kroner = new("NOK");
    private static readonly Currency Dollars = new("USD");
    private static readonly Currency Yen = new("JPY");

    [Test]
    public void Amounts_of_one_currency_add_up() =>
        Assert.That(
            new Money(1.25m, Kroner) + new Money(2, Kroner) - new Money(0.25m, Kroner),
            Is.EqualTo(new Money(3, Kroner))
        );

    [Test]
    public void Two_currencies_are_never_added()
    {
        using var all = Assert.EnterMultipleScope();
        Assert.That(() => new Money(1, Kroner) + new Money(1, Dollars), Throws.InvalidOperationException);
        Assert.That(() => Money.Sum([new Money(1, Dollars)], Kroner), Throws.InvalidOperationException);
    }

    [Test]
    public void A_rate_converts_only_from_its_own_currency()
    {
        var rate = new ExchangeRate(10.5m, Dollars, Kroner);

        using var all = Assert.EnterMultipleScope();
        Assert.That(rate.Convert(new Money(200, Dollars)), Is.EqualTo(new Money(2_100, Kroner)));
        Assert.That(() => rate.Convert(new Money(200, Kroner)), Throws.InvalidOperationException);
    }

    [Test]
    public void Two_rates_cross_only_through_the_currency_that_they_share()
    {
        var yenInDollars = new ExchangeRate(0.007m, Yen, Dollars);
        var dollarsInKroner = new ExchangeRate(10, Dollars, Kroner);

        using var all = Assert.EnterMultipleScope();
        Assert.That(yenInDollars.Then(dollarsInKroner), Is.EqualTo(new ExchangeRate(0.07m, Yen, Kroner)));
        Assert.That(() => dollarsInKroner.Then(yenInDollars), Throws.InvalidOperationException);
    }
}
