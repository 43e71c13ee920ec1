using Verifier.Core.Arrays;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>
/// Restates the books of a source that reports in another currency, at the market's rate of each row's date.
/// </summary>
internal sealed class Conversion(FileBook book, Currency to, Market market, YearMonth month)
{
    private const int RateDecimals = 12;

    // A rate that is shown with few decimals does not come back to exactly 1.
    private const decimal NearlyOne = 0.000_001m;

    private readonly Currency from = book.Currency;
    private readonly Dictionary<LocalDate, ExchangeRate?> rates = [];

    /// <exception cref="RefusalException">A row of the month, or of its opening, has no rate.</exception>
    public static Delivery ToBase(Fund fund, YearMonth month, Delivery delivery)
    {
        var opening = month.PlusMonths(-1).LastDay();
        var market = new Lazy<Market>(() => new Market(fund, delivery, Party.Market, opening, log: null));
        FileBook InBase(FileBook book)
        {
            // Rates, levels and cash entries each name their own currency.
            var staysAsItIs =
                book.Currency == fund.BaseCurrency
                || book.Source.Kind is InputKind.Fx or InputKind.Levels or InputKind.Cash;
            return staysAsItIs ? book : new Conversion(book, fund.BaseCurrency, market.Value, month).Converted();
        }

        return new Delivery([.. delivery.Current.Select(InBase)], [.. delivery.Earlier.Select(InBase)]);
    }

    private FileBook Converted()
    {
        var converted = book.Emptied(to);
        for (var row = 0; row < book.Holdings.Count; row++)
        {
            converted.Holdings.Add(Converted(book.Holdings[row]));
        }

        converted.Holdings.TakeSideTablesOf(book.Holdings);
        converted.TakeDatedRecordsOf(book);
        converted.Values.AddRange(book.Values.Select(Converted).OfType<StatedValue>());
        converted.OfficialValues.AddRange(book.OfficialValues.Select(Converted).OfType<StatedValue>());
        converted.Flows.AddRange(book.Flows.Select(Converted).OfType<Flow>());
        converted.Transactions.AddRange(book.Transactions.Select(WithItsCurrency));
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
        if (holding.Currency == Symbols.Empty && !holding.Rate.HasValue)
        {
            holding.Currency = symbols.Number(from.Code);
        }

        var local = symbols[holding.Currency];
        var toBase = RateOn(holding.Date, holding.Line)?.Value;
        var toReported = holding.Rate.Value ?? (local == from.Code ? 1 : null);
        holding.Rate = toReported * toBase is { } crossed
            ? PackedDecimal.From(Tidied(crossed, isBase: local == to.Code))
            : default;
        holding.Value = holding.Value.Value * toBase is { } value ? PackedDecimal.From(Rounding.To(value, 2)) : default;
        return holding;
    }

    private static decimal Tidied(decimal rate, bool isBase) =>
        isBase && Math.Abs(rate - 1) < NearlyOne ? 1 : Math.Round(rate, RateDecimals);

    private StatedValue? Converted(StatedValue stated) =>
        RateOn(stated.Date, stated.Origin.Line) is { } rate
            ? stated with
            {
                Value = rate.Convert(stated.Value).ToCents(),
            }
            : null;

    private Flow? Converted(Flow flow)
    {
        // Money that moved in base currency is known exactly, whatever rate the sender showed it at.
        if (flow.Local is { } exact && exact.Currency == to)
        {
            var amount = Math.Sign(flow.Value.Amount) * Math.Abs(exact.Amount);
            return flow with { Value = new Money(amount, to), Rate = new ExchangeRate(1, to, to) };
        }

        if (RateOn(flow.Date, flow.Origin.Line) is not { } rate)
        {
            return null;
        }

        var value = rate.Convert(flow.Value).ToCents();
        var wasPaidAsReported = !flow.Currency.IsGiven || flow.Currency == from;
        return wasPaidAsReported
            ? flow with
            {
                Value = value,
                Currency = from,
                Local = flow.Value,
                Rate = rate,
            }
            : flow with
            {
                Value = value,
                Rate = flow.Rate?.Then(rate),
            };
    }

    // A transaction's cash stays in its own currency, which is the source's where it names none.
    private Transaction WithItsCurrency(Transaction trade) =>
        trade is { Currency.IsGiven: false, Cash: { } cash }
            ? trade with
            {
                Currency = from,
                Cash = new Money(cash.Amount, from),
            }
            : trade;

    /// <summary>None only for a day that the month does not use.</summary>
    private ExchangeRate? RateOn(LocalDate date, int line)
    {
        if (rates.TryGetValue(date, out var known))
        {
            return known;
        }

        var rate = market.Rate(from, date);
        var isUsed = date >= month.PlusMonths(-1).FirstClosingDay() && date <= month.LastDay();
        if (isUsed && rate.Gap is { } gap)
        {
            throw new RefusalException(book.File, new CannotConvert(from, to, gap.Reason), line);
        }

        return rates[date] = ExchangeRate.Of(rate.Value, from, to);
    }
}

[StoredAs("converted-at-market-rates", "from", "to")]
internal sealed record ConvertedAtMarketRates(Currency From, Currency To) : Finding;

[StoredAs("rows-without-rate", "currency", "dates")]
internal sealed record RowsWithoutRate(Currency Currency, IReadOnlyList<LocalDate> Dates) : Finding;

internal sealed record CannotConvert(Currency From, Currency To, Finding Reason) : Objection;
