using Verifier.Core.Analyses.Indices;
using Verifier.Core.Books;
using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Benchmarks;

/// <summary>
/// A benchmark's month from its rules and its constituents' own returns. Its components are its countries.
/// </summary>
internal static class RuleBenchmark
{
    public static readonly FactSpec[] Reads =
    [
        new("country", FactType.Text),
        new("currency", FactType.Text),
        new("return_pct", FactType.Number),
        new("dividend_pct", FactType.Number),
    ];

    public static BenchmarkFigures Figures(Benchmark benchmark, ByRule source, Market market, ValuationPeriod period)
    {
        var builder = new IndexBuilder(
            source.Rules!,
            market.Facts(InputKind.Constituents, source.Provider),
            market.Facts(InputKind.Gdp, null)
        );
        var rows = builder.RowsAt(period.Opening.ToYearMonth().LastDay());
        if (rows.Count == 0 || rows.Any(row => row.Day("date") < period.Opening.ToYearMonth().FirstClosingDay()))
        {
            return Without(new NoConstituents(benchmark.Name, period.Opening));
        }

        if (builder.Weights(rows, period.Opening) is not { } weights)
        {
            return Without(builder.Remarks[^1]);
        }

        market.NoteUse(builder.Used);
        List<Constituent> constituents = [.. weights.Select(one => ConstituentOf(one, source, market, period))];
        var inTheIndex = constituents.Where(constituent => constituent.WeightPct != 0);
        var countries = inTheIndex
            .GroupBy(constituent => constituent.Country)
            .Select(ComponentOf)
            .OrderByDescending(country => country.WeightPct)
            .ToList();
        return new BenchmarkFigures(
            benchmark.Name,
            countries,
            BenchmarkFigures.Weighted(countries.Select(part => (part.WeightPct, part.ReturnPct)))
        )
        {
            Constituents = constituents,
        };

        BenchmarkFigures Without(Finding reason) => new(benchmark.Name, [], new Gap(MissingInput.MarketData, reason));
    }

    private static Constituent ConstituentOf(
        IndexMember constituent,
        ByRule source,
        Market market,
        ValuationPeriod period
    )
    {
        var row = constituent.Row;
        var security = new SecurityId(row.Security);
        var currency = new Currency(row.Text("currency"));
        var country = row.Text("country");
        var netDividendPct = (row.Number("dividend_pct") ?? 0) * (100 - source.TaxPctIn(country)) / 100;
        Figure localPct =
            row.Number("return_pct") is { } pricePct && currency.IsGiven
                ? pricePct + netDividendPct
                : new Gap(MissingInput.MarketData, new ConstituentLacksReturn(security, row.Origin));
        return new Constituent(
            security,
            country.Length > 0 ? country : "other",
            currency,
            constituent.WeightPct,
            constituent.MarketCap,
            localPct,
            market.Rate(currency, period.Opening),
            market.Rate(currency, period.Closing)
        );
    }

    private static Component ComponentOf(IGrouping<string, Constituent> country)
    {
        var weightPct = country.Sum(constituent => constituent.WeightPct);
        Figure Mean(Func<Constituent, Figure> figure) =>
            BenchmarkFigures.Weighted(country.Select(one => (one.WeightPct / weightPct * 100, figure(one))));

        var returnPct = Mean(one => one.LocalPct.With(one.MovePct, (local, move) => Linking.Link([local, move])));
        var first = country.First();
        var hasOneCurrency = country.All(one => one.Currency == first.Currency);
        var working = hasOneCurrency ? AsAnIndex(first, Mean(one => one.LocalPct)) : null;
        return new Component(country.Key, weightPct, returnPct, working);
    }

    /// <summary>A country in one currency is shown as an index that opens at 100.</summary>
    private static IndexWorking? AsAnIndex(Constituent any, Figure localPct) =>
        (localPct.Value, any.OpeningRate.Value, any.ClosingRate.Value) is ({ } pct, { } opening, { } closing)
            ? new IndexWorking(any.Currency, 100, 100 + pct, opening, closing, [])
            : null;
}

[StoredAs("no-constituents", "benchmark", "date")]
internal sealed record NoConstituents(string Benchmark, LocalDate Date) : Finding;

[StoredAs("constituent-lacks-return", "security", "origin")]
internal sealed record ConstituentLacksReturn(SecurityId Security, Origin Origin) : Finding;
