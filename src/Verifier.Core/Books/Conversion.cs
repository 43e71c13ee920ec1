using Verifier.Core.Funds;

namespace Verifier.Core.Books;

/// <summary>Restates the books of a source that reports in another currency, at the market's rate of each row's date.</summary>
internal sealed class Conversion
{
    private const int RateDecimals = 12;

    // A rate that is shown with few decimals does not come back to exactly 1.
    private const decimal NearlyOne = 0.000_001m;

    private readonly FileBook book;
    private readonly string from,
        to;
    private readonly Market market;
    private readonly YearMonth month;
    private readonly Dictionary<LocalDate, decimal?> rates = [];

    private Conversion(FileBook book, string from, string to, Market market, YearMonth month) =>
        (this.book, this.from, this.to, this.market, this.month) = (book, from, to, market, month);

    /// <exception cref="RefusalException">A row of the month, or of its opening, has no rate.</exception>
    public static Delivery ToBase(Fund fund, YearMonth month, Delivery delivery)
    {
        var market = new Lazy<Market>(() =>
            new Market(fund, delivery, Party.Market, month.PlusMonths(-1).LastDay(), log: null)
        );
        FileBook InBase(FileBook book) =>
            book.Source is { Currency: { } currency, Kind: not (InputKind.Fx or InputKind.Levels or InputKind.Cash) }
            && currency != fund.BaseCurrency
                ? new Conversion(book, currency, fund.BaseCurrency, market.Value, month).Converted()
                : book;
        return new Delivery([.. delivery.Current.Select(InBase)], [.. delivery.Earlier.Select(InBase)]);
    }

    private FileBook Converted()
    {
        var converted = book.Emptied();
        for (var row = 0; row < book.Holdings.Count; row++)
        {
            converted.Holdings.Add(Converted(book.Holdings[row]));
        }

        converted.Holdings.Extra = book.Holdings.Extra;
        converted.TakeDatedRecordsOf(book);
        converted.Values.AddRange(book.Values.SelectMany(Converted));
        converted.Booked.AddRange(book.Booked.SelectMany(Converted));
        converted.Flows.AddRange(book.Flows.SelectMany(Converted));

        // A transaction's amount is in its own currency.
        converted.Transactions.AddRange(
            book.Transactions.Select(trade =>
                trade is { Currency: "", Amount: not null } ? trade with { Currency = from } : trade
            )
        );
        if (book.Source.Kind != InputKind.Transactions)
        {
            converted.Adjustments.Add(new ConvertedAtMarketRates(from, to));
        }

        List<LocalDate> withoutRate = [.. rates.Where(rate => rate.Value is null).Select(rate => rate.Key)];
        if (!book.Source.IsHistory && withoutRate.Count > 0)
        {
            converted.Adjustments.Add(new RowsWithoutRate(from, withoutRate));
        }

        return converted;
    }

    private Holding Converted(Holding holding)
    {
        var symbols = book.Holdings.Symbols;
        var rate = RateOn(holding.Date, holding.Line);
        holding.Currency =
            holding.Currency == Symbols.Empty && !holding.Rate.HasValue ? symbols.Number(from) : holding.Currency;
        var crossed = (holding.Rate.Value ?? (symbols[holding.Currency] == from ? 1 : null)) * rate;
        holding.Rate = PackedDecimal.Of(
            crossed is not { } known ? null
            : symbols[holding.Currency] == to && Math.Abs(known - 1) < NearlyOne ? 1
            : Math.Round(known, RateDecimals)
        );
        holding.Value = PackedDecimal.Of(holding.Value.Value * rate is { } value ? Say.Round(value, 2) : null);
        return holding;
    }

    private StatedValue[] Converted(StatedValue value) =>
        RateOn(value.Date, value.Origin.Line) is { } rate
            ? [value with { Amount = Say.Round(value.Amount * rate, 2) }]
            : [];

    // Money that moved in base currency is known exactly, whatever rate the sender showed it at.
    private Flow[] Converted(Flow flow) =>
        flow.Currency == to && flow.LocalAmount is { } exact
            ? [flow with { Amount = Math.Sign(flow.Amount) * Math.Abs(exact), Rate = 1 }]
        : RateOn(flow.Date, flow.Origin.Line) is not { } rate ? []
        : flow.Currency.Length == 0 || flow.Currency == from
            ?
            [
                flow with
                {
                    Amount = Say.Round(flow.Amount * rate, 2),
                    Currency = from,
                    LocalAmount = flow.Amount,
                    Rate = rate,
                },
            ]
        : [flow with { Amount = Say.Round(flow.Amount * rate, 2), Rate = flow.Rate * rate }];

    /// <summary>None only for a day that the month does not use.</summary>
    private decimal? RateOn(LocalDate date, int line)
    {
        if (rates.TryGetValue(date, out var known))
        {
            return known;
        }

        var rate = market.Rate(from, date);
        return rate.Gap is { } gap && date >= month.PlusMonths(-1).FirstClosingDay() && date <= month.LastDay()
            ? throw new RefusalException(book.File, new CannotConvert(from, to, gap.Reason), line)
            : rates[date] = rate.Value;
    }
}

[StoredAs("converted-at-market-rates", "from", "to")]
internal sealed record ConvertedAtMarketRates(string From, string To) : Finding;

[StoredAs("rows-without-rate", "currency", "dates")]
internal sealed record RowsWithoutRate(string Currency, IReadOnlyList<LocalDate> Dates) : Finding;

internal sealed record CannotConvert(string From, string To, Finding Reason) : Objection;
