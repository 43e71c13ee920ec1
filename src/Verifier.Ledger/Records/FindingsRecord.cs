using System.Text.Json.Serialization;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

// A month's findings, which the ledger keeps as one file.

internal sealed record FindingsRecord(
    [property: Key("fund")] string Fund,
    [property: Key("currency")] string Currency,
    [property: Key("month")] YearMonth Month,
    [property: Key("span")] PeriodRecord Span,
    [property: Key("tolerances")] TolerancesRecord Tolerances,
    [property: Key("status")] MonthStatus Status,
    [property: Key("portfolios")] IReadOnlyList<PortfolioMonthRecord> Portfolios,
    [property: Key("benchmarks")] IReadOnlyList<BenchmarkMonthRecord> Benchmarks,
    [property: Key("basket")] BasketFiguresRecord? Basket,
    [property: Key("returns")] IReadOnlyList<ReturnFigureRecord> Returns,
    [property: Key("checks")] IReadOnlyList<CheckRecord> Checks,
    [property: Key("positions")] IReadOnlyList<PositionDifferenceRecord> Positions,
    [property: Key("position_totals")] PositionTotalsRecord PositionTotals,
    [property: Key("reversals")] IReadOnlyList<ReversalRecord> Reversals,
    [property: Key("year_so_far")] IReadOnlyList<MonthlyReturnRecord> YearSoFar,
    [property: Key("remarks")] IReadOnlyList<RemarkRecord> Remarks,
    [property: Key("inputs")] IReadOnlyList<InputSummaryRecord> Inputs,
    [property: Key("limits")] IReadOnlyList<LimitResultRecord> Limits,
    [property: Key("rebalancings")] IReadOnlyList<RebalancingRecord> Rebalancings,
    [property: Key("format"), JsonPropertyOrder(-1)] int Format = 1,
    [property: Key("exceptions")] IReadOnlyList<ExceptionRecord>? Exceptions = null,
    [property: Key("conclusions")] IReadOnlyList<ConclusionRecord>? Conclusions = null,
    [property: Key("alignments")] AlignmentsRecord? Alignments = null,
    [property: Key("proofs")] MonthProofsRecord? Proofs = null
)
{
    /// <summary>
    /// Format 1 has English where format 2 has a <see cref="Finding"/>, and does not state its format. Format 3
    /// adds exceptions, conclusions and alignments, and format 4 the proofs.
    /// </summary>
    public const int CurrentFormat = 4;

    public static FindingsRecord Of(Findings model) =>
        new(
            Fund: model.Fund,
            Currency: model.Currency.Code,
            Month: model.Month,
            Span: PeriodRecord.Of(model.Period),
            Tolerances: TolerancesRecord.Of(model.Tolerances),
            Status: model.Status,
            Portfolios: [.. model.Portfolios.Select(PortfolioMonthRecord.Of)],
            Benchmarks: [.. model.Benchmarks.Select(BenchmarkMonthRecord.Of)],
            Basket: model.Basket is null ? null : BasketFiguresRecord.Of(model.Basket),
            Returns: [.. model.Returns.Select(ReturnFigureRecord.Of)],
            Checks: [.. model.Checks.Select(CheckRecord.Of)],
            Positions: [.. model.Positions.Select(PositionDifferenceRecord.Of)],
            PositionTotals: PositionTotalsRecord.Of(model.PositionTotals),
            Reversals: [.. model.Reversals.Select(ReversalRecord.Of)],
            YearSoFar: [.. model.YearSoFar.Select(MonthlyReturnRecord.Of)],
            Remarks: [.. model.Remarks.Select(RemarkRecord.Of)],
            Inputs: [.. model.Inputs.Select(InputSummaryRecord.Of)],
            Limits: [.. model.Limits.Select(LimitResultRecord.Of)],
            Rebalancings: [.. model.Rebalancings.Select(RebalancingRecord.Of)],
            Format: CurrentFormat,
            Exceptions: [.. model.Exceptions.Select(ExceptionRecord.Of)],
            Conclusions: [.. model.Conclusions.Select(ConclusionRecord.Of)],
            Alignments: AlignmentsRecord.Of(model.Alignments),
            Proofs: model.Proofs is null ? null : MonthProofsRecord.Of(model.Proofs)
        );

    public Findings ToModel() =>
        new()
        {
            Fund = Fund,
            Currency = new Currency(Currency),
            Month = Month,
            Period = Span.ToModel(),
            Tolerances = Tolerances.ToModel(),
            Status = Status,
            Portfolios = [.. Portfolios.Select(item => item.ToModel(new Currency(Currency)))],
            Benchmarks = [.. Benchmarks.Select(item => item.ToModel())],
            Basket = Basket?.ToModel(),
            Returns = [.. Returns.Select(item => item.ToModel())],
            Checks = [.. Checks.Select(item => item.ToModel())],
            Positions = [.. Positions.Select(item => item.ToModel(new Currency(Currency)))],
            PositionTotals = PositionTotals.ToModel(),
            Reversals = [.. Reversals.Select(item => item.ToModel())],
            YearSoFar = [.. YearSoFar.Select(item => item.ToModel())],
            Remarks = [.. Remarks.Select(item => item.ToModel())],
            Inputs = [.. Inputs.Select(item => item.ToModel())],
            Limits = [.. Limits.Select(item => item.ToModel())],
            Rebalancings = [.. Rebalancings.Select(item => item.ToModel())],
            Exceptions = [.. (Exceptions ?? []).Select(item => item.ToModel())],
            Conclusions = [.. (Conclusions ?? []).Select(item => item.ToModel())],
            Alignments = Alignments?.ToModel() ?? Core.Aligning.Alignments.None,
            Proofs = Proofs?.ToModel(new Currency(Currency)),
        };
}

internal sealed record PortfolioMonthRecord(
    [property: Key("portfolio")] PortfolioRecord Portfolio,
    [property: Key("opening_value")] decimal? OpeningValue,
    [property: Key("closing_value")] decimal? ClosingValue,
    [property: Key("flows")] IReadOnlyList<FlowRecord> Flows,
    [property: Key("working")] ReturnWorkingRecord Working,
    [property: Key("letter")] IReadOnlyList<FlowRecord> Letter,
    [property: Key("transfers")] IReadOnlyList<FlowDifferenceRecord> Transfers,
    [property: Key("reopened")] IReadOnlyList<FlowRecord>? Reopened = null,
    [property: Key("deferred")] IReadOnlyList<FlowRecord>? Deferred = null
)
{
    public static PortfolioMonthRecord Of(PortfolioMonth model) =>
        new(
            Portfolio: PortfolioRecord.Of(model.Portfolio),
            OpeningValue: model.OpeningValue,
            ClosingValue: model.ClosingValue,
            Flows: [.. model.Flows.Select(FlowRecord.Of)],
            Working: ReturnWorkingRecord.Of(model.Working),
            Letter: [.. model.Letter.Select(FlowRecord.Of)],
            Transfers: [.. model.Transfers.Select(FlowDifferenceRecord.Of)],
            Reopened: [.. model.Reopened.Select(FlowRecord.Of)],
            Deferred: [.. model.Deferred.Select(FlowRecord.Of)]
        );

    public PortfolioMonth ToModel(Currency baseCurrency) =>
        new(
            Portfolio: Portfolio.ToModel(),
            OpeningValue: OpeningValue,
            ClosingValue: ClosingValue,
            Flows: [.. Flows.Select(item => item.ToModel(baseCurrency))],
            Working: Working.ToModel(),
            Letter: [.. Letter.Select(item => item.ToModel(baseCurrency))],
            Transfers: [.. Transfers.Select(item => item.ToModel(baseCurrency))]
        )
        {
            Reopened = [.. (Reopened ?? []).Select(item => item.ToModel(baseCurrency))],
            Deferred = [.. (Deferred ?? []).Select(item => item.ToModel(baseCurrency))],
        };
}
