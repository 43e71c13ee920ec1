namespace Verifier.Core.Values;

/// <summary>An amount with its currency. To add two currencies is a fault in the program, and throws.</summary>
internal readonly record struct Money(decimal Amount, Currency Currency)
{
    public static Money operator +(Money one, Money other) => one with { Amount = one.Amount + other.In(one.Currency) };

    public static Money operator -(Money one, Money other) => one with { Amount = one.Amount - other.In(one.Currency) };

    public static Money operator -(Money money) => money with { Amount = -money.Amount };

    public static Money? Of(decimal? amount, Currency currency) =>
        amount is { } known ? new Money(known, currency) : null;

    public static Money Sum(IEnumerable<Money> amounts, Currency currency) =>
        new(amounts.Sum(money => money.In(currency)), currency);

    /// <summary>The bare amount, for arithmetic in which all is in one currency.</summary>
    public decimal In(Currency expected) =>
        Currency == expected ? Amount : throw new InvalidOperationException($"{Currency} is not {expected}.");

    public Money ToCents() => this with { Amount = Rounding.To(Amount, 2) };
}
