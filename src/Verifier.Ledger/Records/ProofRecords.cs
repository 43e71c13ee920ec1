using Verifier.Core.Controls;
using Verifier.Core.Proving;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

// The workings of the proofs: cash, income and prices.

internal sealed record MonthProofsRecord(
    [property: Key("coverage")] CoverageRecord Coverage,
    [property: Key("cash")] IReadOnlyList<CashProofRecord> Cash,
    [property: Key("corrections")] IReadOnlyList<CorrectionBridgeRecord> Corrections,
    [property: Key("income")] IReadOnlyList<IncomeLineRecord> Income,
    [property: Key("income_count")] int IncomeCount,
    [property: Key("prices")] IReadOnlyList<PriceTestRecord> Prices,
    [property: Key("price_count")] int PriceCount
)
{
    public static MonthProofsRecord Of(MonthProofs model) =>
        new(
            Coverage: CoverageRecord.Of(model.Coverage),
            Cash: [.. model.Cash.Select(CashProofRecord.Of)],
            Corrections: [.. model.Corrections.Select(CorrectionBridgeRecord.Of)],
            Income: [.. model.Income.Select(IncomeLineRecord.Of)],
            IncomeCount: model.IncomeCount,
            Prices: [.. model.Prices.Select(PriceTestRecord.Of)],
            PriceCount: model.PriceCount
        );

    public MonthProofs ToModel(Currency baseCurrency) =>
        new(
            Coverage: Coverage.ToModel(),
            Cash: [.. Cash.Select(item => item.ToModel())],
            Corrections: [.. Corrections.Select(item => item.ToModel())]
        )
        {
            Income = [.. Income.Select(item => item.ToModel())],
            IncomeCount = IncomeCount,
            Prices = [.. Prices.Select(item => item.ToModel(baseCurrency))],
            PriceCount = PriceCount,
        };
}

internal sealed record CoverageRecord(
    [property: Key("securities")] decimal Securities,
    [property: Key("priced")] decimal Priced,
    [property: Key("derivatives")] decimal Derivatives,
    [property: Key("income")] decimal Income,
    [property: Key("income_with_events")] decimal IncomeWithEvents,
    [property: Key("has_events")] bool HasEvents
)
{
    public static CoverageRecord Of(Coverage model) =>
        new(
            Securities: model.Securities,
            Priced: model.Priced,
            Derivatives: model.Derivatives,
            Income: model.Income,
            IncomeWithEvents: model.IncomeWithEvents,
            HasEvents: model.HasEvents
        );

    public Coverage ToModel() =>
        new(
            Securities: Securities,
            Priced: Priced,
            Derivatives: Derivatives,
            Income: Income,
            IncomeWithEvents: IncomeWithEvents,
            HasEvents: HasEvents
        );
}

internal sealed record CashProofRecord(
    [property: Key("account")] string Account,
    [property: Key("currency")] string Currency,
    [property: Key("opening")] decimal Opening,
    [property: Key("closing")] decimal Closing,
    [property: Key("rate")] decimal Rate,
    [property: Key("transactions")] decimal? Transactions,
    [property: Key("flows")] decimal Flows,
    [property: Key("mended")] decimal Mended,
    [property: Key("bank_entries")] decimal? BankEntries,
    [property: Key("in_transit")] decimal InTransit,
    [property: Key("status")] CheckStatus Status,
    [property: Key("evidence")] IReadOnlyList<OriginRecord> Evidence
)
{
    public static CashProofRecord Of(CashProof model) =>
        new(
            Account: model.Account.Code,
            Currency: model.Currency.Code,
            Opening: model.Opening,
            Closing: model.Closing,
            Rate: model.Rate,
            Transactions: model.Transactions,
            Flows: model.Flows,
            Mended: model.Mended,
            BankEntries: model.BankEntries,
            InTransit: model.InTransit,
            Status: model.Status,
            Evidence: [.. model.Evidence.Select(OriginRecord.Of)]
        );

    public CashProof ToModel() =>
        new(
            Account: new AccountId(Account),
            Currency: new Currency(Currency),
            Opening: Opening,
            Closing: Closing,
            Rate: Rate
        )
        {
            Transactions = Transactions,
            Flows = Flows,
            Mended = Mended,
            BankEntries = BankEntries,
            InTransit = InTransit,
            Status = Status,
            Evidence = [.. Evidence.Select(item => item.ToModel())],
        };
}

internal sealed record IncomeLineRecord(
    [property: Key("account")] string Account,
    [property: Key("security")] string Security,
    [property: Key("date")] LocalDate Date,
    [property: Key("currency")] string Currency,
    [property: Key("due")] decimal? Due,
    [property: Key("name")] string Name,
    [property: Key("status")] IncomeStatus Status,
    [property: Key("pay_date")] LocalDate? PayDate,
    [property: Key("quantity")] decimal? Quantity,
    [property: Key("per_unit")] decimal? PerUnit,
    [property: Key("tax_pct")] decimal? TaxPct,
    [property: Key("booked")] decimal Booked,
    [property: Key("receivable")] decimal Receivable,
    [property: Key("rate")] decimal? Rate,
    [property: Key("evidence")] IReadOnlyList<OriginRecord> Evidence
)
{
    public static IncomeLineRecord Of(IncomeLine model) =>
        new(
            Account: model.Account.Code,
            Security: model.Security.Code,
            Date: model.Date,
            Currency: model.Currency.Code,
            Due: model.Due,
            Name: model.Name,
            Status: model.Status,
            PayDate: model.PayDate,
            Quantity: model.Quantity,
            PerUnit: model.PerUnit,
            TaxPct: model.TaxPct,
            Booked: model.Booked,
            Receivable: model.Receivable,
            Rate: model.Rate,
            Evidence: [.. model.Evidence.Select(OriginRecord.Of)]
        );

    public IncomeLine ToModel() =>
        new(
            Account: new AccountId(Account),
            Security: new SecurityId(Security),
            Date: Date,
            Currency: new Currency(Currency),
            Due: Due
        )
        {
            Name = Name,
            Status = Status,
            PayDate = PayDate,
            Quantity = Quantity,
            PerUnit = PerUnit,
            TaxPct = TaxPct,
            Booked = Booked,
            Receivable = Receivable,
            Rate = Rate,
            Evidence = [.. Evidence.Select(item => item.ToModel())],
        };
}

internal sealed record PriceTestRecord(
    [property: Key("account")] string Account,
    [property: Key("row")] HoldingsRowRecord Row,
    [property: Key("market_price")] decimal? MarketPrice,
    [property: Key("market_rate")] decimal? MarketRate,
    [property: Key("error")] decimal Error,
    [property: Key("misses_its_arithmetic")] bool MissesItsArithmetic,
    [property: Key("evidence")] IReadOnlyList<OriginRecord> Evidence
)
{
    public static PriceTestRecord Of(PriceTest model) =>
        new(
            Account: model.Account.Code,
            Row: HoldingsRowRecord.Of(model.Row),
            MarketPrice: model.MarketPrice,
            MarketRate: model.MarketRate,
            Error: model.Error,
            MissesItsArithmetic: model.MissesItsArithmetic,
            Evidence: [.. model.Evidence.Select(OriginRecord.Of)]
        );

    public PriceTest ToModel(Currency baseCurrency) =>
        new(
            Account: new AccountId(Account),
            Row: Row.ToModel(baseCurrency),
            MarketPrice: MarketPrice,
            MarketRate: MarketRate,
            Error: Error,
            MissesItsArithmetic: MissesItsArithmetic,
            Evidence: [.. Evidence.Select(item => item.ToModel())]
        );
}
