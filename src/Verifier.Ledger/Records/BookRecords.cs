using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

// The parties' own records, as the findings cite them.

internal sealed record OriginRecord([property: Key("file")] string File, [property: Key("line")] int Line)
{
    public static OriginRecord Of(Origin model) => new(File: model.File, Line: model.Line);

    public Origin ToModel() => new(File: File, Line: Line);
}

internal sealed record HolderRecord(
    [property: Key("name")] string Name,
    [property: Key("is_portfolio")] bool IsPortfolio
)
{
    public static HolderRecord Of(Holder model) => new(Name: model.Name, IsPortfolio: model.IsPortfolio);

    public Holder ToModel() => new(Name: Name, IsPortfolio: IsPortfolio);
}

internal sealed record PeriodRecord(
    [property: Key("opening")] LocalDate Opening,
    [property: Key("closing")] LocalDate Closing
)
{
    public static PeriodRecord Of(ValuationPeriod model) => new(Opening: model.Opening, Closing: model.Closing);

    public ValuationPeriod ToModel() => new(Opening: Opening, Closing: Closing);
}

internal sealed record SourceRecord(
    [property: Key("party")] Party Party,
    [property: Key("provider")] string Provider,
    [property: Key("kind")] InputKind Kind,
    [property: Key("basis")] BookingBasis Basis,
    [property: Key("is_history")] bool IsHistory,
    [property: Key("currency")] string? Currency = null,
    [property: Key("is_complete")] bool IsComplete = false
)
{
    public static SourceRecord Of(Source model) =>
        new(
            Party: model.Party,
            Provider: model.Provider,
            Kind: model.Kind,
            Basis: model.Basis,
            IsHistory: model.IsHistory,
            Currency: model.Currency?.Code,
            IsComplete: model.IsComplete
        );

    public Source ToModel() =>
        new(Party: Party, Provider: Provider, Kind: Kind, Basis: Basis, IsHistory: IsHistory)
        {
            Currency = Currency is null ? null : new Currency(Currency),
            IsComplete = IsComplete,
        };
}

internal sealed record FlowRecord(
    [property: Key("date")] LocalDate Date,
    [property: Key("holder")] HolderRecord Holder,
    [property: Key("amount")] decimal Amount,
    [property: Key("currency")] string Currency,
    [property: Key("local_amount")] decimal? LocalAmount,
    [property: Key("rate")] decimal? Rate,
    [property: Key("provider")] string Provider,
    [property: Key("origin")] OriginRecord Origin,
    [property: Key("type")] FlowType Type = FlowType.Transfer
)
{
    public static FlowRecord Of(Flow model) =>
        new(
            Date: model.Date,
            Holder: HolderRecord.Of(model.Holder),
            Amount: model.Value.Amount,
            Currency: model.Currency.Code,
            LocalAmount: model.Local?.Amount,
            Rate: model.Rate?.Value,
            Provider: model.Provider,
            Origin: OriginRecord.Of(model.Origin),
            Type: model.Type
        );

    public Flow ToModel(Currency baseCurrency) =>
        new(
            Date: Date,
            Holder: Holder.ToModel(),
            Value: new Money(Amount, baseCurrency),
            Currency: new Currency(Currency),
            Local: Money.Of(LocalAmount, new Currency(Currency)),
            Rate: ExchangeRate.Of(Rate, new Currency(Currency), baseCurrency),
            Provider: Provider,
            Origin: Origin.ToModel()
        )
        {
            Type = Type,
        };
}

internal sealed record TransactionRecord(
    [property: Key("trade_date")] LocalDate TradeDate,
    [property: Key("settle_date")] LocalDate? SettleDate,
    [property: Key("account")] string Account,
    [property: Key("security")] string Security,
    [property: Key("type")] string Type,
    [property: Key("quantity")] decimal Quantity,
    [property: Key("currency")] string Currency,
    [property: Key("amount")] decimal? Amount,
    [property: Key("origin")] OriginRecord Origin
)
{
    public static TransactionRecord Of(Transaction model) =>
        new(
            TradeDate: model.TradeDate,
            SettleDate: model.SettleDate,
            Account: model.Account.Code,
            Security: model.Security.Code,
            Type: model.Type,
            Quantity: model.Quantity,
            Currency: model.Currency.Code,
            Amount: model.Cash?.Amount,
            Origin: OriginRecord.Of(model.Origin)
        );

    public Transaction ToModel() =>
        new(
            TradeDate: TradeDate,
            SettleDate: SettleDate,
            Account: new AccountId(Account),
            Security: new SecurityId(Security),
            Type: Type,
            Quantity: Quantity,
            Currency: new Currency(Currency),
            Cash: Money.Of(Amount, new Currency(Currency)),
            Origin: Origin.ToModel()
        );
}

internal sealed record HoldingsRowRecord(
    [property: Key("provider")] string Provider,
    [property: Key("origin")] OriginRecord Origin,
    [property: Key("security")] string Security,
    [property: Key("name")] string Name,
    [property: Key("asset_class")] string AssetClass,
    [property: Key("currency")] string Currency,
    [property: Key("quantity")] decimal? Quantity,
    [property: Key("price")] decimal? Price,
    [property: Key("price_factor")] decimal PriceFactor,
    [property: Key("accrued")] decimal? Accrued,
    [property: Key("rate")] decimal? Rate,
    [property: Key("value")] decimal? Value
)
{
    public static HoldingsRowRecord Of(HoldingsRow model) =>
        new(
            Provider: model.Provider,
            Origin: OriginRecord.Of(model.Origin),
            Security: model.Security.Code,
            Name: model.Name,
            AssetClass: model.AssetClass,
            Currency: model.Currency.Code,
            Quantity: model.Quantity,
            Price: model.Price,
            PriceFactor: model.PriceFactor,
            Accrued: model.Accrued?.Amount,
            Rate: model.Rate?.Value,
            Value: model.Value?.Amount
        );

    public HoldingsRow ToModel(Currency baseCurrency) =>
        new(
            Provider: Provider,
            Origin: Origin.ToModel(),
            Security: new SecurityId(Security),
            Name: Name,
            AssetClass: AssetClass,
            Currency: new Currency(Currency),
            Quantity: Quantity,
            Price: Price,
            PriceFactor: PriceFactor,
            Accrued: Money.Of(Accrued, new Currency(Currency)),
            Rate: ExchangeRate.Of(Rate, new Currency(Currency), baseCurrency),
            Value: Money.Of(Value, baseCurrency)
        );
}

internal sealed record QuotedWeightRecord(
    [property: Key("month")] YearMonth Month,
    [property: Key("benchmark")] string Benchmark,
    [property: Key("component")] string Component,
    [property: Key("pct")] decimal Pct,
    [property: Key("origin")] OriginRecord Origin,
    [property: Key("local_return_pct")] decimal? LocalReturnPct
)
{
    public static QuotedWeightRecord Of(QuotedWeight model) =>
        new(
            Month: model.Month,
            Benchmark: model.Benchmark,
            Component: model.Component,
            Pct: model.Pct,
            Origin: OriginRecord.Of(model.Origin),
            LocalReturnPct: model.LocalReturnPct
        );

    public QuotedWeight ToModel() =>
        new(Month: Month, Benchmark: Benchmark, Component: Component, Pct: Pct, Origin: Origin.ToModel())
        {
            LocalReturnPct = LocalReturnPct,
        };
}

internal sealed record InputSummaryRecord(
    [property: Key("file")] string File,
    [property: Key("source")] SourceRecord Source,
    [property: Key("is_opening")] bool IsOpening,
    [property: Key("sha256")] string Sha256,
    [property: Key("rows")] int Rows,
    [property: Key("total")] decimal? Total
)
{
    public static InputSummaryRecord Of(InputSummary model) =>
        new(
            File: model.File,
            Source: SourceRecord.Of(model.Source),
            IsOpening: model.IsOpening,
            Sha256: model.Sha256,
            Rows: model.Rows,
            Total: model.Total
        );

    public InputSummary ToModel() =>
        new(File: File, Source: Source.ToModel(), IsOpening: IsOpening, Sha256: Sha256, Rows: Rows, Total: Total);
}
