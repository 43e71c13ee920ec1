namespace Verifier.Core.Values;

/// <summary>How many units of <paramref name="To"/> one unit of <paramref name="From"/> is worth.</summary>
internal readonly record struct ExchangeRate(decimal Value, Currency From, Currency To)
{
    public static ExchangeRate? Of(decimal? value, Currency from, Currency to) =>
        value is { } known ? new ExchangeRate(known, from, to) : null;

    public Money Convert(Money money) => new(money.In(From) * Value, To);

    /// <summary>The cross rate, through the currency that this ends in and the next starts from.</summary>
    public ExchangeRate Then(ExchangeRate next) => new(next.Convert(new Money(Value, To)).Amount, From, next.To);
}
