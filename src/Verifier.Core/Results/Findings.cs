using Verifier.Core.Aligning;
using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Remarks;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Results;

internal enum MonthStatus
{
    Agreed,
    Noted,
    Incomplete,
    Break,
}

internal enum ReturnPeriod
{
    Month,
    Qtd,
    Ytd,
}

/// <summary>All that was found for one month. The ledger keeps it, and every output is written from it.</summary>
internal sealed record Findings
{
    public required string Fund { get; init; }

    public required Currency Currency { get; init; }

    public required YearMonth Month { get; init; }

    public required ValuationPeriod Period { get; init; }

    public required Tolerances Tolerances { get; init; }

    public required MonthStatus Status { get; init; }

    /// <summary>In the fund file's order.</summary>
    public required IReadOnlyList<PortfolioMonth> Portfolios { get; init; }

    public required IReadOnlyList<BenchmarkMonth> Benchmarks { get; init; }

    public required BasketFigures? Basket { get; init; }

    /// <summary>Ours. A longer period is absent where the ledger lacks one of its months.</summary>
    public required IReadOnlyList<ReturnFigure> Returns { get; init; }

    public required IReadOnlyList<Check> Checks { get; init; }

    /// <summary>
    /// Largest first. Each names the portfolio that holds it, and is not repeated for the parents. Where thousands
    /// differ, these are only those that <see cref="DifferenceTally"/> keeps.
    /// </summary>
    public required IReadOnlyList<PositionDifference> Positions { get; init; }

    public required PositionTotals PositionTotals { get; init; }

    public required IReadOnlyList<Reversal> Reversals { get; init; }

    /// <summary>The year's verified months without a gap, up to and with this one.</summary>
    public required IReadOnlyList<MonthlyReturn> YearSoFar { get; init; }

    public required IReadOnlyList<Remark> Remarks { get; init; }

    public required IReadOnlyList<InputSummary> Inputs { get; init; }

    /// <summary>The mandate's limits that were in force.</summary>
    public IReadOnlyList<LimitResult> Limits { get; init; } = [];

    public IReadOnlyList<Rebalancing> Rebalancings { get; init; } = [];

    /// <summary>Errors and open items first, the largest first.</summary>
    public IReadOnlyList<ExceptionItem> Exceptions { get; init; } = [];

    /// <summary>One for each portfolio. Empty for a month that was verified by a version that drew none.</summary>
    public IReadOnlyList<Conclusion> Conclusions { get; init; } = [];

    public Alignments Alignments { get; init; } = Alignments.None;

    /// <summary>Null for a month that was verified by a version that proved nothing.</summary>
    public MonthProofs? Proofs { get; init; }

    /// <summary>Whether any figure of the manager's was held against ours.</summary>
    public bool ComparedAny => Verdicts.ComparedAny(Checks);

    public bool ComparedReturns => Verdicts.ComparedAny(Checks.Where(check => check.Control == Control.Return));

    /// <summary>Whether checks broke, and timing and method are behind every one of them.</summary>
    public bool BreaksAreOnlyNoise =>
        Status == MonthStatus.Break
        && Exceptions.Count > 0
        && Exceptions.All(item => item.Nature is Nature.Timing or Nature.Method)
        && !UncoveredChecks.In(Checks, Exceptions).Any(check => check.Status == CheckStatus.Break);

    public bool HasErrorsOrOpenItems => Exceptions.Any(item => item.Nature.IsReal());

    /// <summary>
    /// Whether a return is misstated or unsettled. No check need break for that: an error in last month's closing value
    /// is in this month's opening value.
    /// </summary>
    public bool DoubtsAReturn => Conclusions.Any(conclusion => conclusion.Verdict is Verdict.Misstated or Verdict.Open);

    public bool NeedsSignOff => Status.NeedsSignOff() || DoubtsAReturn;

    /// <summary>Whether operations may have something to put right, even if nothing broke.</summary>
    public bool NeedsALook =>
        HasErrorsOrOpenItems
        || Remarks.Any(remark =>
            remark.Kind
                is RemarkKind.LateFlow
                    or RemarkKind.DoubtfulRows
                    or RemarkKind.UnknownNames
                    or RemarkKind.UnknownReceipts
        );

    public List<ExceptionItem> Behind(Check check)
    {
        var id = check.Id;
        return [.. Exceptions.Where(item => item.Checks.Contains(id))];
    }

    /// <summary>Whether our return for the month counts an account without a value as zero.</summary>
    public bool HasProvisionalReturn(PortfolioId portfolio) =>
        Return(portfolio, Measure.Portfolio, ReturnBasis.Base, ReturnPeriod.Month)?.IsProvisional == true;

    public Conclusion? ConclusionOn(PortfolioId portfolio) =>
        Conclusions.FirstOrDefault(conclusion => conclusion.Portfolio == portfolio);

    public ReturnFigure? Return(PortfolioId portfolio, Measure measure, ReturnBasis basis, ReturnPeriod period) =>
        Returns.FirstOrDefault(one =>
            one.Portfolio == portfolio && one.Measure == measure && one.Basis == basis && one.Period == period
        );

    /// <summary>
    /// How our return in base currency stands against the manager's. A provisional one is not compared.
    /// </summary>
    public CheckStatus StatusOfReturn(PortfolioId portfolio, ReturnPeriod period)
    {
        var figure = Return(portfolio, Measure.Portfolio, ReturnBasis.Base, period);
        return figure is { IsProvisional: false }
            ? QuotedReturns.StatusOf(figure.Pct.Value, figure.TheirPct, Tolerances)
            : CheckStatus.NotRun;
    }
}

/// <summary>One portfolio's month.</summary>
/// <param name="Portfolio">Its settings.</param>
/// <param name="OpeningValue">Ours.</param>
/// <param name="ClosingValue">Ours.</param>
/// <param name="Flows">The custodians' flows into it and all beneath it, by date. A parent repeats its
/// children's.</param>
/// <param name="Working">How our return in base currency was computed.</param>
/// <param name="Letter">The lines of the manager's transfer letter, if the transfer control ran for it.</param>
/// <param name="Transfers">Why the flows and the letter differ.</param>
internal sealed record PortfolioMonth(
    Portfolio Portfolio,
    decimal? OpeningValue,
    decimal? ClosingValue,
    IReadOnlyList<Flow> Flows,
    ReturnWorking Working,
    IReadOnlyList<Flow> Letter,
    IReadOnlyList<FlowDifference> Transfers
)
{
    /// <summary>
    /// Flows of last month that are held against the letter again, and are in no figure of this month.
    /// </summary>
    public IReadOnlyList<Flow> Reopened { get; init; } = [];

    /// <summary>
    /// Those of its flows that are held against the letter: the transfers, and any other that the letter lists.
    /// </summary>
    public IEnumerable<Flow> Transferred =>
        Flows.Where(flow =>
            flow.Type == FlowType.Transfer || Letter.Any(line => line.Date == flow.Date && line.Value == flow.Value)
        );

    /// <summary>Flows of last month that its timing counts in this one.</summary>
    public IReadOnlyList<Flow> Deferred { get; init; } = [];
}

internal sealed record BenchmarkMonth(BenchmarkFigures Ours, IReadOnlyList<QuotedWeight> Theirs);

internal sealed record ReturnFigure(
    PortfolioId Portfolio,
    Measure Measure,
    ReturnBasis Basis,
    ReturnPeriod Period,
    Figure Pct,
    bool IsProvisional
)
{
    /// <summary>The manager's, linked over the same months, if it quoted them all.</summary>
    public decimal? TheirPct { get; init; }
}

/// <summary>Last month's difference, come back.</summary>
/// <param name="Portfolio">Whose.</param>
/// <param name="Step"><see cref="Cause.OpeningValue"/> for a market value, <see cref="Cause.Flow"/> for a
/// transfer.</param>
/// <param name="LastAmount">Last month's difference, ours less theirs.</param>
/// <param name="LastEffectBp">What it did to last month's return difference.</param>
/// <param name="EffectBp">What it does to this month's.</param>
/// <param name="YearDifferenceBp">Ours less theirs for the year to date. None if last month was in another year or a
/// month is lacking.</param>
/// <param name="YearAgrees">Whether that is within the tolerance for returns.</param>
internal sealed record Reversal(
    PortfolioId Portfolio,
    Cause Step,
    decimal LastAmount,
    decimal? LastEffectBp,
    decimal? EffectBp,
    decimal? YearDifferenceBp,
    bool? YearAgrees
);
