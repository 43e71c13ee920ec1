namespace Verifier.Core;

/// <summary>A currency by its three letters.</summary>
internal sealed record Currency(string Code) : IIdentifier
{
    /// <summary>For a file that does not say.</summary>
    public static Currency Unstated { get; } = new("");

    public bool IsGiven => Code.Length > 0;

    public override string ToString() => Code;
}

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

    public Money ToCents() => this with { Amount = Say.Round(Amount, 2) };
}

/// <summary>How many units of <paramref name="To"/> one unit of <paramref name="From"/> is worth.</summary>
internal readonly record struct ExchangeRate(decimal Value, Currency From, Currency To)
{
    public static ExchangeRate? Of(decimal? value, Currency from, Currency to) =>
        value is { } known ? new ExchangeRate(known, from, to) : null;

    public Money Convert(Money money) => new(money.In(From) * Value, To);

    /// <summary>The cross rate, through the currency that this ends in and the next starts from.</summary>
    public ExchangeRate Then(ExchangeRate next) => new(next.Convert(new Money(Value, To)).Amount, From, next.To);
}
