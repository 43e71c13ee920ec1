using Verifier.Core.Benchmarks;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

// Benchmarks and the currency basket.

internal sealed record IndexWorkingRecord(
    [property: Key("currency")] string Currency,
    [property: Key("opening_level")] decimal OpeningLevel,
    [property: Key("closing_level")] decimal ClosingLevel,
    [property: Key("opening_rate")] decimal OpeningRate,
    [property: Key("closing_rate")] decimal ClosingRate,
    [property: Key("origins")] IReadOnlyList<OriginRecord> Origins
)
{
    public static IndexWorkingRecord Of(IndexWorking model) =>
        new(
            Currency: model.Currency.Code,
            OpeningLevel: model.OpeningLevel,
            ClosingLevel: model.ClosingLevel,
            OpeningRate: model.OpeningRate,
            ClosingRate: model.ClosingRate,
            Origins: [.. model.Origins.Select(OriginRecord.Of)]
        );

    public IndexWorking ToModel() =>
        new(
            Currency: new Currency(Currency),
            OpeningLevel: OpeningLevel,
            ClosingLevel: ClosingLevel,
            OpeningRate: OpeningRate,
            ClosingRate: ClosingRate,
            Origins: [.. Origins.Select(item => item.ToModel())]
        );
}

internal sealed record ComponentRecord(
    [property: Key("name")] string Name,
    [property: Key("weight_pct")] decimal WeightPct,
    [property: Key("return_pct")] FigureRecord ReturnPct,
    [property: Key("index")] IndexWorkingRecord? Index
)
{
    public static ComponentRecord Of(Component model) =>
        new(
            Name: model.Name,
            WeightPct: model.WeightPct,
            ReturnPct: FigureRecord.Of(model.ReturnPct),
            Index: model.Index is null ? null : IndexWorkingRecord.Of(model.Index)
        );

    public Component ToModel() =>
        new(Name: Name, WeightPct: WeightPct, ReturnPct: ReturnPct.ToModel(), Index: Index?.ToModel());
}

internal sealed record ConstituentRecord(
    [property: Key("security")] string Security,
    [property: Key("country")] string Country,
    [property: Key("currency")] string Currency,
    [property: Key("weight_pct")] decimal WeightPct,
    [property: Key("market_cap")] decimal MarketCap,
    [property: Key("local_pct")] FigureRecord LocalPct,
    [property: Key("opening_rate")] FigureRecord OpeningRate,
    [property: Key("closing_rate")] FigureRecord ClosingRate
)
{
    public static ConstituentRecord Of(Constituent model) =>
        new(
            Security: model.Security.Code,
            Country: model.Country,
            Currency: model.Currency.Code,
            WeightPct: model.WeightPct,
            MarketCap: model.MarketCap,
            LocalPct: FigureRecord.Of(model.LocalPct),
            OpeningRate: FigureRecord.Of(model.OpeningRate),
            ClosingRate: FigureRecord.Of(model.ClosingRate)
        );

    public Constituent ToModel() =>
        new(
            Security: new SecurityId(Security),
            Country: Country,
            Currency: new Currency(Currency),
            WeightPct: WeightPct,
            MarketCap: MarketCap,
            LocalPct: LocalPct.ToModel(),
            OpeningRate: OpeningRate.ToModel(),
            ClosingRate: ClosingRate.ToModel()
        );
}

internal sealed record BenchmarkFiguresRecord(
    [property: Key("name")] string Name,
    [property: Key("components")] IReadOnlyList<ComponentRecord> Components,
    [property: Key("return_pct")] FigureRecord ReturnPct,
    [property: Key("members")] IReadOnlyList<ConstituentRecord> Members
)
{
    public static BenchmarkFiguresRecord Of(BenchmarkFigures model) =>
        new(
            Name: model.Name,
            Components: [.. model.Components.Select(ComponentRecord.Of)],
            ReturnPct: FigureRecord.Of(model.ReturnPct),
            Members: [.. model.Constituents.Select(ConstituentRecord.Of)]
        );

    public BenchmarkFigures ToModel() =>
        new(Name: Name, Components: [.. Components.Select(item => item.ToModel())], ReturnPct: ReturnPct.ToModel())
        {
            Constituents = [.. Members.Select(item => item.ToModel())],
        };
}

internal sealed record BenchmarkMonthRecord(
    [property: Key("ours")] BenchmarkFiguresRecord Ours,
    [property: Key("theirs")] IReadOnlyList<QuotedWeightRecord> Theirs
)
{
    public static BenchmarkMonthRecord Of(BenchmarkMonth model) =>
        new(Ours: BenchmarkFiguresRecord.Of(model.Ours), Theirs: [.. model.Theirs.Select(QuotedWeightRecord.Of)]);

    public BenchmarkMonth ToModel() => new(Ours: Ours.ToModel(), Theirs: [.. Theirs.Select(item => item.ToModel())]);
}

internal sealed record BasketCurrencyRecord(
    [property: Key("currency")] string Currency,
    [property: Key("weight_pct")] decimal WeightPct,
    [property: Key("opening_rate")] decimal OpeningRate,
    [property: Key("closing_rate")] decimal ClosingRate
)
{
    public static BasketCurrencyRecord Of(BasketCurrency model) =>
        new(
            Currency: model.Currency.Code,
            WeightPct: model.WeightPct,
            OpeningRate: model.OpeningRate,
            ClosingRate: model.ClosingRate
        );

    public BasketCurrency ToModel() =>
        new(Currency: new Currency(Currency), WeightPct: WeightPct, OpeningRate: OpeningRate, ClosingRate: ClosingRate);
}

internal sealed record BasketFiguresRecord(
    [property: Key("currencies")] IReadOnlyList<BasketCurrencyRecord> Currencies,
    [property: Key("move_pct")] FigureRecord MovePct
)
{
    public static BasketFiguresRecord Of(BasketFigures model) =>
        new(Currencies: [.. model.Currencies.Select(BasketCurrencyRecord.Of)], MovePct: FigureRecord.Of(model.MovePct));

    public BasketFigures ToModel() =>
        new(Currencies: [.. Currencies.Select(item => item.ToModel())], MovePct: MovePct.ToModel());
}

internal sealed record RebalancingRecord(
    [property: Key("benchmark")] string Benchmark,
    [property: Key("component")] string Component,
    [property: Key("closing_pct")] decimal ClosingPct,
    [property: Key("strategic_pct")] decimal StrategicPct,
    [property: Key("points")] decimal Points
)
{
    public static RebalancingRecord Of(Rebalancing model) =>
        new(
            Benchmark: model.Benchmark,
            Component: model.Component,
            ClosingPct: model.ClosingPct,
            StrategicPct: model.StrategicPct,
            Points: model.Points
        );

    public Rebalancing ToModel() =>
        new(
            Benchmark: Benchmark,
            Component: Component,
            ClosingPct: ClosingPct,
            StrategicPct: StrategicPct,
            Points: Points
        );
}
