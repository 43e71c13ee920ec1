using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>An account or a portfolio. The two may share a name.</summary>
internal readonly record struct Holder(string Name, bool IsPortfolio)
{
    public static Holder Account(AccountId account) => new(account.Code, IsPortfolio: false);

    public static Holder Portfolio(PortfolioId portfolio) => new(portfolio.Code, IsPortfolio: true);

    public AccountId? AsAccount() => IsPortfolio ? null : new AccountId(Name);
}

internal enum Measure
{
    Portfolio,
    Benchmark,
    Relative,
}

internal enum ReturnBasis
{
    Base,
    Basket,
}

internal sealed record StatedValue(LocalDate Date, Holder Holder, Money Value, string Provider, Origin Origin);

/// <summary>
/// Money into (positive) or out of a portfolio. A line of the transfer letter is one too. Its file may name the
/// currency that it was paid in, with the local amount and the rate.
/// </summary>
internal sealed record Flow(
    LocalDate Date,
    Holder Holder,
    Money Value,
    Currency Currency,
    Money? Local,
    ExchangeRate? Rate,
    string Provider,
    Origin Origin
)
{
    public FlowType Type { get; init; }
}

internal enum FlowType
{
    /// <summary>The owner's money. Only these are held against the transfer letter.</summary>
    Transfer,
    Internal,
    Fee,

    /// <summary>Securities move, and no cash.</summary>
    InKind,
}

/// <summary>
/// A record that belongs to the month of its date, and that needs nothing more done to it. A book counts and keeps
/// these, and a month is revised when its own change.
/// </summary>
internal interface IDatedRecord
{
    LocalDate Date { get; }

    /// <summary>All that it says, apart from where it stands.</summary>
    object?[] Figures();
}

/// <summary>
/// An entry of a bank's statement, on the day that it was booked and in the account's currency. Money in is positive.
/// </summary>
internal sealed record CashEntry(LocalDate Date, AccountId Account, Money Value, Origin Origin) : IDatedRecord
{
    public object?[] Figures() => [Date, Account.Code, Value.Currency.Code, Value.Amount];
}

internal sealed record QuotedReturn(
    YearMonth Month,
    PortfolioId Portfolio,
    Measure Measure,
    ReturnBasis Basis,
    decimal Pct,
    Origin Origin
)
{
    /// <summary>
    /// Half of the last digit shown: how far the unrounded figure may lie from the quoted one. A quote has at least two
    /// decimals, since a spreadsheet writes 1.00 as 1.
    /// </summary>
    public decimal Slack() => HoldingsRow.HalfLastDecimal(Pct + 0.00m);
}

internal sealed record QuotedWeight(YearMonth Month, string Benchmark, string Component, decimal Pct, Origin Origin)
{
    /// <summary>The component's return in its own currency, if the manager states that too.</summary>
    public decimal? LocalReturnPct { get; init; }
}

/// <summary>
/// An exchange rate (base currency for one unit of <paramref name="Name"/>) or the level of an index.
/// </summary>
internal sealed record Observation(LocalDate Date, string Name, Currency Currency, decimal Value, Origin Origin);
