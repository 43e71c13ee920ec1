using Verifier.Core.Facts;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Style;

/// <summary>Each security's monthly returns as fractions, oldest first, for the last five years. A month that it lacks is NaN.</summary>
internal sealed class ReturnPanel
{
    public const string CurrencyColumn = "currency_return_pct";

    private const int MostMonths = 60;

    private readonly Dictionary<string, (double[] Total, double[] Currency)> series = [];

    public ReturnPanel(FactTable rows, YearMonth? through)
    {
        var (dates, securities, returns, moves) = (
            rows.Dates["date"],
            rows.Texts["security"],
            rows.Numbers["return_pct"],
            rows.Numbers.GetValueOrDefault(CurrencyColumn)
        );
        var monthOf = dates
            .Distinct()
            .OfType<LocalDate>()
            .ToDictionary(date => date, date => (date.Year * 12) + date.Month);
        var last = monthOf
            .Values.Where(month => !(month > (through?.Year * 12) + through?.Month))
            .DefaultIfEmpty()
            .Max();
        (Months, HasCurrency) = (
            last == 0 ? 0 : Math.Min(MostMonths, last - monthOf.Values.Min() + 1),
            moves is not null
        );
        Last = last == 0 ? null : new YearMonth((last - 1) / 12, ((last - 1) % 12) + 1);
        IsOld = Last < through?.PlusMonths(-1);
        var bySymbol = new (double[] Total, double[] Currency)[rows.Symbols.Count];
        for (var row = 0; row < rows.Count; row++)
        {
            if (
                dates[row] is { } date
                && monthOf[date] - last + Months - 1 is >= 0 and var at
                && at < Months
                && returns[row].HasValue
            )
            {
                ref var one = ref bySymbol[securities[row]];
                one = one.Total is null
                    ? series[rows.Symbols[securities[row]]] = (
                        [.. Enumerable.Repeat(double.NaN, Months)],
                        new double[Months]
                    )
                    : one;
                (one.Total[at], one.Currency[at]) = double.IsNaN(one.Total[at])
                    ? (returns[row].Real / 100, moves?[row] is { HasValue: true } move ? move.Real / 100 : 0)
                    : throw new Fact(rows, row).Refuse(null, new ReturnGivenTwice());
            }
        }
    }

    public int Months { get; }

    public YearMonth? Last { get; }

    /// <summary>It ends too long before the holdings' date to tell their momentum. The holdings' own month may not have ended.</summary>
    public bool IsOld { get; }

    /// <summary>Whether the file says what part of each return was its currency's.</summary>
    public bool HasCurrency { get; }

    public double[]? Of(string security) => series.GetValueOrDefault(security).Total;

    public double[]? CurrencyOf(string security) => series.GetValueOrDefault(security).Currency;

    /// <summary>The benchmark's return in each month at today's weights, over the stocks that have one.</summary>
    public double[] Market(IEnumerable<Stock> stocks)
    {
        var (sums, weights) = (new double[Months], new double[Months]);
        foreach (var stock in stocks)
        {
            foreach (var (at, value) in (Of(stock.Security) ?? []).Index().Where(one => !double.IsNaN(one.Item)))
            {
                (sums[at], weights[at]) = (
                    sums[at] + (stock.BenchmarkWeight * value),
                    weights[at] + stock.BenchmarkWeight
                );
            }
        }

        return [.. sums.Zip(weights, (sum, weight) => sum / weight)];
    }
}

internal sealed record ReturnGivenTwice : Objection;
