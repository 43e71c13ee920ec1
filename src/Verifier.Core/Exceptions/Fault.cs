using Verifier.Core.Values;

namespace Verifier.Core.Exceptions;

internal enum FaultKind
{
    NoClosingValue,
    NoOpeningValue,
    ValueWhileNotOpen,
    InNoPortfolio,
    RestatedOpening,
    QuantityRoll,
    PositionDiffers,
    WeightDiffers,
    LimitBreached,
    QuantityDiffers,
    CashRoll,
    NoFlow,
    Misvalued,
    IncomeDiffers,
    TransactionsDiffer,
    Expense,
    BankStatement,
}

/// <summary>One item behind a break.</summary>
/// <param name="Kind">What is wrong.</param>
/// <param name="Name">That of the account or portfolio, or for a weight of the component.</param>
/// <param name="Security">Empty where the whole account is meant.</param>
/// <param name="Found">What the file says (for a position or a weight: ours).</param>
/// <param name="Expected">What the other records call for (for a position or a weight: theirs).</param>
/// <param name="Provider">Whose file is in question, if that is known.</param>
/// <param name="Detail">What was found.</param>
/// <param name="Evidence">The rows behind it.</param>
internal sealed record Fault(
    FaultKind Kind,
    string Name,
    SecurityId Security,
    decimal? Found,
    decimal? Expected,
    string Provider,
    Finding Detail,
    IReadOnlyList<Origin> Evidence
)
{
    public decimal? Excess() => Found - Expected;
}
