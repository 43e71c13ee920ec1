using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

// The fund's settings that the findings repeat.

internal sealed record TolerancesRecord(
    [property: Key("market_value_pct")] decimal MarketValuePct,
    [property: Key("return_bp")] decimal ReturnBp,
    [property: Key("weight_bp")] decimal WeightBp,
    [property: Key("index_divergence_bp")] decimal IndexDivergenceBp,
    [property: Key("fx_bp")] decimal FxBp,
    [property: Key("stale_days")] int StaleDays,
    [property: Key("amount")] decimal Amount,
    [property: Key("price_bp")] decimal PriceBp = 25,
    [property: Key("price_bp_by_class")] IReadOnlyDictionary<string, decimal>? PriceBpByClass = null,
    [property: Key("model_bp")] decimal ModelBp = 10,
    [property: Key("expense_bp")] decimal ExpenseBp = 10
)
{
    public static TolerancesRecord Of(Tolerances model) =>
        new(
            MarketValuePct: model.MarketValuePct,
            ReturnBp: model.ReturnBp,
            WeightBp: model.WeightBp,
            IndexDivergenceBp: model.IndexDivergenceBp,
            FxBp: model.FxBp,
            StaleDays: model.StaleDays,
            Amount: model.Amount,
            PriceBp: model.PriceBp,
            PriceBpByClass: model.PriceBpByClass,
            ModelBp: model.ModelBp,
            ExpenseBp: model.ExpenseBp
        );

    public Tolerances ToModel() =>
        new(
            MarketValuePct: MarketValuePct,
            ReturnBp: ReturnBp,
            WeightBp: WeightBp,
            IndexDivergenceBp: IndexDivergenceBp,
            FxBp: FxBp,
            StaleDays: StaleDays,
            Amount: Amount
        )
        {
            PriceBp = PriceBp,
            PriceBpByClass = PriceBpByClass ?? new Dictionary<string, decimal>(),
            ModelBp = ModelBp,
            ExpenseBp = ExpenseBp,
        };
}

internal sealed record PortfolioRecord(
    [property: Key("name")] string Name,
    [property: Key("accounts")] IReadOnlyList<string> Accounts,
    [property: Key("children")] IReadOnlyList<string> Children,
    [property: Key("benchmark")] string? Benchmark,
    [property: Key("method")] ReturnMethod Method,
    [property: Key("flow_timing")] FlowTiming FlowTiming = FlowTiming.EndOfDay
)
{
    public static PortfolioRecord Of(Portfolio model) =>
        new(
            Name: model.Name.Code,
            Accounts: [.. model.Accounts.Select(item => item.Code)],
            Children: [.. model.Children.Select(item => item.Code)],
            Benchmark: model.Benchmark,
            Method: model.Method,
            FlowTiming: model.FlowTiming
        );

    public Portfolio ToModel() =>
        new(
            Name: new PortfolioId(Name),
            Accounts: [.. Accounts.Select(item => new AccountId(item))],
            Children: [.. Children.Select(item => new PortfolioId(item))],
            Benchmark: Benchmark,
            Method: Method
        )
        {
            FlowTiming = FlowTiming,
        };
}
