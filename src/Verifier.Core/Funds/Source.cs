using Verifier.Core.Values;

namespace Verifier.Core.Funds;

internal enum Party
{
    Custodian,
    Manager,
    Market,
}

internal enum InputKind
{
    Holdings,
    Values,
    Flows,
    Transactions,
    Transfers,
    Returns,
    Weights,
    Fx,
    Levels,

    /// <summary>The values in the fund's official accounts.</summary>
    Accounts,
    Constituents,
    Gdp,
    Reference,
    BenchmarkHoldings,
    SecurityReturns,

    /// <summary>The entries of a bank's statements.</summary>
    Cash,

    /// <summary>A vendor's prices.</summary>
    Prices,

    /// <summary>A vendor's dividends, coupons and splits.</summary>
    Events,
}

/// <summary>The day on which a trade enters a party's holdings.</summary>
internal enum BookingBasis
{
    Trade,
    Settlement,
}

/// <summary>
/// Who sent a file and what it holds. A history file has every month in it; the others have one each.
/// </summary>
internal sealed record Source(
    Party Party,
    string Provider,
    InputKind Kind,
    BookingBasis Basis = BookingBasis.Trade,
    bool IsHistory = false
)
{
    /// <summary>The currency that its amounts and rates are in, where that is not the fund's base currency.</summary>
    public Currency? Currency { get; init; }

    /// <summary>For transactions: with the flows, they are every movement of cash.</summary>
    public bool IsComplete { get; init; }
}
