using Verifier.Core.Analyses.Performance;
using Verifier.Core.Facts;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Style;

/// <summary>
/// Each security's monthly returns as fractions, oldest first, for the last five years. A month that it lacks is NaN.
/// </summary>
internal sealed class ReturnPanel
{
    public const string CurrencyColumn = "currency_return_pct";

    private const int MostMonths = 60;

    private readonly Dictionary<string, (double[] Total, double[] Currency)> series = [];

    public ReturnPanel(FactTable rows, YearMonth? through)
    {
        var dates = rows.Dates["date"];
        var monthOf = dates.Distinct().OfType<LocalDate>().ToDictionary(date => date, date => date.ToYearMonth());
        var known = monthOf.Values.Where(month => through is null || month <= through).ToList();
        HasCurrency = rows.Has(CurrencyColumn);
        if (known.Count == 0)
        {
            return;
        }

        var last = known.Max();
        var months = MonthlySeries.Range(known.Min(), last).TakeLast(MostMonths).ToList();
        Last = last;
        Months = months.Count;
        IsOld = last < through?.PlusMonths(-1);
        Fill(rows, placeOf: monthOf.ToDictionary(date => date.Key, date => months.IndexOf(date.Value)));
    }

    public int Months { get; }

    public YearMonth? Last { get; }

    /// <summary>
    /// It ends too long before the holdings' date to tell their momentum. The holdings' own month may not have ended.
    /// </summary>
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
                sums[at] += stock.BenchmarkWeight * value;
                weights[at] += stock.BenchmarkWeight;
            }
        }

        return [.. sums.Zip(weights, (sum, weight) => sum / weight)];
    }

    /// <summary>A date's place among the months is negative if it has none.</summary>
    private void Fill(FactTable rows, Dictionary<LocalDate, int> placeOf)
    {
        var dates = rows.Dates["date"];
        var securities = rows.Texts["security"];
        var returns = rows.Numbers["return_pct"];
        var moves = rows.Numbers.GetValueOrDefault(CurrencyColumn);
        var bySymbol = new (double[] Total, double[] Currency)[rows.Symbols.Count];
        for (var row = 0; row < rows.Count; row++)
        {
            var at = dates[row] is { } date ? placeOf[date] : -1;
            if (at < 0 || !returns[row].HasValue)
            {
                continue;
            }

            ref var own = ref bySymbol[securities[row]];
            if (own.Total is null)
            {
                own = ([.. Enumerable.Repeat(double.NaN, Months)], new double[Months]);
                series[rows.Symbols[securities[row]]] = own;
            }

            if (!double.IsNaN(own.Total[at]))
            {
                throw new Fact(rows, row).Refuse(null, new ReturnGivenTwice());
            }

            own.Total[at] = returns[row].Real / 100;
            own.Currency[at] = moves?[row] is { HasValue: true } move ? move.Real / 100 : 0;
        }
    }
}

internal sealed record ReturnGivenTwice : Objection;
