using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Style;

/// <summary>A security of a portfolio or of its benchmark, with its share of each as a fraction.</summary>
internal sealed record Stock(
    string Security,
    string Name,
    string Country,
    string Sector,
    string Currency,
    double Weight,
    double BenchmarkWeight
)
{
    public Fact? Company { get; init; }

    public double Active => Weight - BenchmarkWeight;

    public double? MarketCap => Company?.Real("market_cap");

    /// <summary>
    /// Weights are market value over each side's total, with a security's rows added up. <paramref name="countryCode"/>
    /// makes the spellings of a country alike.
    /// </summary>
    public static List<Stock> Join(
        IEnumerable<HoldingGroup> portfolio,
        IEnumerable<HoldingGroup> benchmark,
        IEnumerable<Fact> companies,
        Func<string, string> countryCode
    )
    {
        var facts = companies
            .OrderByDescending(row => row.Day("date"))
            .DistinctBy(row => row.Security)
            .ToDictionary(row => row.Security, row => (Fact?)row);
        var rows = RowsOf(benchmark, isPortfolio: false).Concat(RowsOf(portfolio, isPortfolio: true));
        var bySecurity = rows.GroupBy(row => row.Security);
        return [.. bySecurity.Select(same => Merge([.. same], facts.GetValueOrDefault(same.Key), countryCode))];
    }

    private static IEnumerable<Stock> RowsOf(IEnumerable<HoldingGroup> groups, bool isPortfolio)
    {
        var total = (double)(groups.Sum(group => group.Value) ?? 0);
        if (total <= 0)
        {
            throw new RefusalException(groups.FirstOrDefault()?.Table.File ?? "", new HoldingsWorthNothing());
        }

        return groups.SelectMany(group => group.Rows, StockOf);

        Stock StockOf(HoldingGroup group, int row)
        {
            var holding = group.Table[row];
            var texts = group.Table.Symbols;
            var share = holding.Value.Real / total;
            return new Stock(
                texts[holding.Security],
                texts[holding.Name],
                texts[holding.Country],
                texts[holding.Sector],
                texts[holding.Currency],
                Weight: isPortfolio ? share : 0,
                BenchmarkWeight: isPortfolio ? 0 : share
            );
        }
    }

    /// <summary>Each description is the first that a row gives, or else the company data's.</summary>
    private static Stock Merge(List<Stock> rows, Fact? company, Func<string, string> countryCode)
    {
        return new Stock(
            rows[0].Security,
            First(row => row.Name, "name"),
            countryCode(First(row => row.Country, "country")),
            First(row => row.Sector, "sector"),
            First(row => row.Currency, "currency"),
            rows.Sum(row => row.Weight),
            rows.Sum(row => row.BenchmarkWeight)
        )
        {
            Company = company,
        };

        string First(Func<Stock, string> text, string column) =>
            rows.Select(text).FirstOrDefault(one => one.Length > 0) ?? company?.Text(column) ?? "";
    }
}

internal sealed record HoldingsWorthNothing : Objection;
