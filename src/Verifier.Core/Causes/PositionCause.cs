using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Causes;

/// <summary>One cause of one position's difference.</summary>
/// <param name="Cause">Its name.</param>
/// <param name="Amount">Ours less theirs. None where a statement has quantities alone.</param>
/// <param name="Party">The side that the evidence shows to be wrong. Never a guess.</param>
/// <param name="Detail">What shows the cause. It may quote both sides.</param>
/// <param name="Evidence">Rows beyond the position's own: transactions, last month's rows, the market's rate.</param>
internal sealed record PositionCause(
    Cause Cause,
    decimal? Amount,
    Party? Party,
    Finding? Detail,
    IReadOnlyList<Origin> Evidence
)
{
    /// <summary>A trade that a declared settlement basis leaves out: no fault, and no break of the position.</summary>
    public bool IsExpected { get; init; }

    public Nature Nature { get; init; } = Party is null ? Nature.Open : Nature.Error;

    /// <summary>The id of the exception that it is a part of.</summary>
    public string Exception { get; init; } = "";

    /// <summary>
    /// What is at stake in base currency, where that is not its amount: a trade's sum, a future's exposure.
    /// </summary>
    public decimal? Stake { get; init; }

    /// <summary>
    /// The wrong party's figure less the right one, in base currency, where the market or its own arithmetic gives
    /// that.
    /// </summary>
    public decimal? Misstated { get; init; }

    /// <summary>
    /// For a quantity: its amount at the custodian's price and rate, where those are only another vendor's.
    /// </summary>
    public decimal? AtOurPrices { get; init; }

    /// <summary>What the trades behind it do to cash, ours less theirs, in the security's currency.</summary>
    public decimal? Cash { get; init; }
}
