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

    /// <summary>Weights are market value over each side's total, with lots added up. <paramref name="countryCode"/> makes the spellings of a country alike.</summary>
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
        IEnumerable<Stock> Side(IEnumerable<HoldingGroup> groups, bool isPortfolio)
        {
            var total = groups.Sum(group => group.Value) is > 0 and { } sum
                ? (double)sum
                : throw new RefusalException(groups.FirstOrDefault()?.Table.File ?? "", new HoldingsWorthNothing());
            return from one in groups
                from row in one.Rows
                let holding = one.Table[row]
                let texts = one.Table.Symbols
                let share = holding.Value.Real / total
                select new Stock(
                    texts[holding.Security],
                    texts[holding.Name],
                    texts[holding.Country],
                    texts[holding.Sector],
                    texts[holding.Currency],
                    isPortfolio ? share : 0,
                    isPortfolio ? 0 : share
                );
        }

        return
        [
            .. Side(benchmark, isPortfolio: false)
                .Concat(Side(portfolio, isPortfolio: true))
                .GroupBy(row => row.Security)
                .Select(same =>
                {
                    var company = facts.GetValueOrDefault(same.Key);
                    string First(Func<Stock, string> text, string column) =>
                        same.Select(text).Append(company?.Text(column) ?? "").FirstOrDefault(one => one.Length > 0, "");
                    return new Stock(
                        same.Key,
                        First(row => row.Name, "name"),
                        countryCode(First(row => row.Country, "country")),
                        First(row => row.Sector, "sector"),
                        First(row => row.Currency, "currency"),
                        same.Sum(row => row.Weight),
                        same.Sum(row => row.BenchmarkWeight)
                    )
                    {
                        Company = company,
                    };
                }),
        ];
    }
}

internal sealed record HoldingsWorthNothing : Objection;
