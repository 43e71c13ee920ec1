using Verifier.Core.Aligning;
using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Proving;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>All that a month hands to the next, so that no month has to look further back than one.</summary>
/// <param name="YearSoFar">The year's monthly returns. Empty after December.</param>
/// <param name="Weights">Where the drifting benchmarks stood.</param>
/// <param name="Differences">The portfolios whose values or flows differed.</param>
internal sealed record CarryForward(
    IReadOnlyList<MonthlyReturn> YearSoFar,
    IReadOnlyList<DriftedWeights> Weights,
    IReadOnlyList<OpenDifference> Differences
)
{
    /// <summary>The custodians' trades that are still to settle, which later files need not repeat.</summary>
    public IReadOnlyList<Transaction> Unsettled { get; init; } = [];

    /// <summary>The month's exceptions. None if it was verified by a version that had no exceptions.</summary>
    public IReadOnlyList<ExceptionItem>? Exceptions { get; init; }

    public IReadOnlyList<CodePair> Pairs { get; init; } = [];

    /// <summary>Income that is still awaited, or that the custodians still have wrong.</summary>
    public IReadOnlyList<IncomeLine> Income { get; init; } = [];

    public OpenDifference? Of(PortfolioId portfolio) =>
        Differences.FirstOrDefault(difference => difference.Portfolio == portfolio);
}

/// <summary>
/// A portfolio's differences in closing value and net flow, with what each did to the month's return, and the positions
/// behind the first.
/// </summary>
internal sealed record OpenDifference(
    PortfolioId Portfolio,
    decimal Value,
    decimal? ValueEffectBp,
    decimal Flow,
    decimal? FlowEffectBp,
    IReadOnlyList<Contributor> Contributors
);
