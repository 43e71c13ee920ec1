using Verifier.Core.Benchmarks;
using Verifier.Core.Differences;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

// What a month hands to the next, which the ledger keeps as one file.

internal sealed record CarryForwardRecord(
    [property: Key("year_so_far")] IReadOnlyList<MonthlyReturnRecord> YearSoFar,
    [property: Key("weights")] IReadOnlyList<DriftedWeightsRecord> Weights,
    [property: Key("differences")] IReadOnlyList<OpenDifferenceRecord> Differences,
    [property: Key("unsettled")] IReadOnlyList<TransactionRecord>? Unsettled = null,
    [property: Key("exceptions")] IReadOnlyList<ExceptionRecord>? Exceptions = null,
    [property: Key("pairs")] IReadOnlyList<CodePairRecord>? Pairs = null,
    [property: Key("income")] IReadOnlyList<IncomeLineRecord>? Income = null
)
{
    public static CarryForwardRecord Of(CarryForward model) =>
        new(
            YearSoFar: [.. model.YearSoFar.Select(MonthlyReturnRecord.Of)],
            Weights: [.. model.Weights.Select(DriftedWeightsRecord.Of)],
            Differences: [.. model.Differences.Select(OpenDifferenceRecord.Of)],
            Unsettled: [.. model.Unsettled.Select(TransactionRecord.Of)],
            Exceptions: model.Exceptions?.Select(ExceptionRecord.Of).ToList(),
            Pairs: [.. model.Pairs.Select(CodePairRecord.Of)],
            Income: [.. model.Income.Select(IncomeLineRecord.Of)]
        );

    public CarryForward ToModel() =>
        new(
            YearSoFar: [.. YearSoFar.Select(item => item.ToModel())],
            Weights: [.. Weights.Select(item => item.ToModel())],
            Differences: [.. Differences.Select(item => item.ToModel())]
        )
        {
            Unsettled = [.. (Unsettled ?? []).Select(item => item.ToModel())],
            Exceptions = Exceptions?.Select(item => item.ToModel()).ToList(),
            Pairs = [.. (Pairs ?? []).Select(item => item.ToModel())],
            Income = [.. (Income ?? []).Select(item => item.ToModel())],
        };
}

internal sealed record DriftedWeightsRecord(
    [property: Key("benchmark")] string Benchmark,
    [property: Key("rules")] string Rules,
    [property: Key("percent")] IReadOnlyDictionary<string, decimal> Percent
)
{
    public static DriftedWeightsRecord Of(DriftedWeights model) =>
        new(Benchmark: model.Benchmark, Rules: model.Rules, Percent: model.Percent);

    public DriftedWeights ToModel() => new(Benchmark: Benchmark, Rules: Rules, Percent: Percent);
}

internal sealed record OpenDifferenceRecord(
    [property: Key("portfolio")] string Portfolio,
    [property: Key("value")] decimal Value,
    [property: Key("value_effect_bp")] decimal? ValueEffectBp,
    [property: Key("flow")] decimal Flow,
    [property: Key("flow_effect_bp")] decimal? FlowEffectBp,
    [property: Key("leads")] IReadOnlyList<ContributorRecord> Leads
)
{
    public static OpenDifferenceRecord Of(OpenDifference model) =>
        new(
            Portfolio: model.Portfolio.Code,
            Value: model.Value,
            ValueEffectBp: model.ValueEffectBp,
            Flow: model.Flow,
            FlowEffectBp: model.FlowEffectBp,
            Leads: [.. model.Contributors.Select(ContributorRecord.Of)]
        );

    public OpenDifference ToModel() =>
        new(
            Portfolio: new PortfolioId(Portfolio),
            Value: Value,
            ValueEffectBp: ValueEffectBp,
            Flow: Flow,
            FlowEffectBp: FlowEffectBp,
            Contributors: [.. Leads.Select(item => item.ToModel())]
        );
}
