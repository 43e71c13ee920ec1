using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Returns;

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

    public required Span Span { get; init; }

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
    /// Largest first. Each names the portfolio that holds it, and is not repeated for the parents. Where thousands differ, these are
    /// only those that <see cref="Causes.DifferenceTally"/> keeps.
    /// </summary>
    public required IReadOnlyList<PositionDifference> Positions { get; init; }

    public required PositionTotals PositionTotals { get; init; }

    public required IReadOnlyList<Reversal> Reversals { get; init; }

    /// <summary>The year's verified months without a gap, up to and with this one.</summary>
    public required IReadOnlyList<MonthlyReturn> YearSoFar { get; init; }

    public required IReadOnlyList<Remark> Remarks { get; init; }

    public required IReadOnlyList<InputSummary> Inputs { get; init; }

    /// <summary>The mandate's limits that were in force.</summary>
    public IReadOnlyList<Mandate.LimitResult> Limits { get; init; } = [];

    public IReadOnlyList<Rebalancing> Rebalancings { get; init; } = [];

    /// <summary>Whether any figure of the manager's was held against ours.</summary>
    public bool ComparedAny => Verdicts.ComparedAny(Checks);

    public bool ComparedReturns => Verdicts.ComparedAny(Checks.Where(check => check.Control == Control.Return));

    public bool NeedsSignOff => Status.NeedsSignOff();

    /// <summary>Whether operations may have something to put right, even if nothing broke.</summary>
    public bool NeedsALook =>
        Remarks.Any(remark => remark.Kind is RemarkKind.LateFlow or RemarkKind.DoubtfulRows or RemarkKind.UnknownNames);

    public ReturnFigure? Return(PortfolioId portfolio, Measure measure, ReturnBasis basis, ReturnPeriod period) =>
        Returns.FirstOrDefault(one =>
            one.Portfolio == portfolio && one.Measure == measure && one.Basis == basis && one.Period == period
        );

    /// <summary>How our return in base currency stands against the manager's. A provisional one is not compared.</summary>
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
/// <param name="Flows">The custodians' flows into it and all beneath it, by date. A parent repeats its children's.</param>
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
    /// <summary>Flows of last month that are held against the letter again, and are in no figure of this month.</summary>
    public IReadOnlyList<Flow> Reopened { get; init; } = [];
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

/// <summary>One month's return. Theirs is unrounded where their own values and flows reproduce their figure within the tolerance.</summary>
internal sealed record MonthlyReturn(
    YearMonth Month,
    PortfolioId Portfolio,
    Measure Measure,
    ReturnBasis Basis,
    decimal? OurPct,
    decimal? TheirPct,
    bool IsProvisional
);

/// <summary>Last month's difference, come back.</summary>
/// <param name="Portfolio">Whose.</param>
/// <param name="Step"><see cref="Cause.OpeningValue"/> for a market value, <see cref="Cause.Flow"/> for a transfer.</param>
/// <param name="LastAmount">Last month's difference, ours less theirs.</param>
/// <param name="LastEffectBp">What it did to last month's return difference.</param>
/// <param name="EffectBp">What it does to this month's.</param>
/// <param name="YearDifferenceBp">Ours less theirs for the year to date. None if last month was in another year or a month is lacking.</param>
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

internal enum RemarkKind
{
    /// <summary>Parties dated a close differently, with a business day between. The dates are the earliest and the latest.</summary>
    ClosingDatesDiffer,

    /// <summary>The custodians, or those named, sent no flows, so our returns assume that there were none.</summary>
    NoFlows,

    /// <summary>Money moved after its custodian's close, though before another's. The dates are that close and the flow's.</summary>
    FlowAfterClose,

    /// <summary>Money moved after one party's close and by the other's. The dates are the earlier close and the flow's.</summary>
    FlowBetweenCloses,

    /// <summary>A flow of an earlier month's date that last month's file lacked.</summary>
    LateFlow,

    /// <summary>The custodians' rows fail their own arithmetic or the market's rates, by more than a value may differ.</summary>
    DoubtfulRows,

    /// <summary>The manager states figures under names that the fund does not have.</summary>
    UnknownNames,

    /// <summary>Nearly all of a portfolio's capital came or went, so its return says little.</summary>
    ThinCapital,

    /// <summary>A portfolio had capital only between the dates, while its benchmark and the basket cover the month.</summary>
    PartOfMonth,

    /// <summary>A level or rate of the first date stood in for the second.</summary>
    EarlierMarketData,

    /// <summary>The custodians closed a month before its last weekday.</summary>
    EarlyClose,
    Calculation,
    Input,

    /// <summary>A custodian's file and the manager's have the same bytes, so their agreement may prove nothing.</summary>
    SameFile,
}

/// <summary>Something that a reader should know, though no control turns on it. </summary>
internal sealed record Remark(RemarkKind Kind, Finding Detail, LocalDate? From = null, LocalDate? To = null)
{
    /// <summary>The names that it is about.</summary>
    public IReadOnlyList<string> Subjects { get; init; } = [];

    /// <summary>Whether the Ministry is told of it, and not operations alone.</summary>
    public bool IsCaveat => Kind is not (RemarkKind.Calculation or RemarkKind.Input);

    public static Remark OnInput(Finding detail) => new(RemarkKind.Input, detail);
}

/// <summary>A file that the month used. An opening file belongs to the month before.</summary>
internal sealed record InputSummary(
    string File,
    Source Source,
    bool IsOpening,
    string Sha256,
    int Rows,
    decimal? Total
);

/// <summary>What <c>compare</c> found: a market-value check and a position check, with the positions behind them.</summary>
internal sealed record Comparison(
    Currency Currency,
    Tolerances Tolerances,
    IReadOnlyList<Check> Checks,
    IReadOnlyList<PositionDifference> Positions,
    PositionTotals PositionTotals,
    IReadOnlyList<Remark> Remarks,
    InputSummary Ours,
    InputSummary Theirs
)
{
    public MonthStatus Status => Verdicts.OfComparison(Checks);
}
