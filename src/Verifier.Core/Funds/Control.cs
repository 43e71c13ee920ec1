namespace Verifier.Core.Funds;

internal enum Control
{
    MarketValue,
    Position,
    Completeness,
    Continuity,
    Transfer,
    Return,
    BenchmarkReturn,
    BenchmarkWeight,
    IndexDivergence,
    OfficialAccounts,
    Mandate,
    Quantity,
    Flow,
    Cash,
    Valuation,
    Income,
    Trade,
    Expense,
}
