using Verifier.Core.Facts;
using Verifier.Core.Rules;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Indices;

/// <summary>Each country's GDP weight over its market-cap weight, capped.</summary>
internal static class GdpFactors
{
    public static string CountryOf(Fact bond, GdpWeighting rules)
    {
        if (!rules.Supranational.Of(bond).IsYes)
        {
            return Required(bond, "country");
        }

        var currency = Required(bond, "currency");
        if (currency == rules.SharedCurrency)
        {
            return Supranationals(rules);
        }

        return rules.CurrencyCountries.GetValueOrDefault(currency)
            ?? throw bond.Refuse("currency", new NoCountryForCurrency(currency));
    }

    /// <summary>The first day of the twelve months for which the factors hold, as of a close.</summary>
    public static LocalDate LastReset(LocalDate close, GdpWeighting rules)
    {
        var thisYears = new LocalDate(close.Year, rules.ResetMonth, 1);
        return thisYears <= close.PlusDays(MonthEnds.Window) ? thisYears : thisYears.PlusYears(-1);
    }

    public static Dictionary<string, CountryFactor> Of(
        IReadOnlyList<Fact> bonds,
        IReadOnlyDictionary<string, decimal> gdp,
        GdpWeighting rules
    )
    {
        var countries = bonds.GroupBy(bond => CountryOf(bond, rules)).Where(country => Cap(country) > 0).ToList();
        var states = countries.Where(country => country.Key != Supranationals(rules)).ToList();
        var gdpOf = states.ToDictionary(state => state.Key, GdpOf);
        var wholeGdp = gdpOf.Values.Sum();
        var wholeMarket = Cap(bonds);

        // The shared currency's area is the countries that have most of their bonds in it. Its supranationals get
        // the share of the area's GDP that they have of the bonds in that currency.
        var area = states
            .Where(state => 2 * Cap(InSharedCurrency(state)) > Cap(state))
            .Select(state => state.Key)
            .ToList();
        var supranationalCap = countries.Except(states).Sum(Cap);
        var supranationalShare = supranationalCap == 0 ? 0 : supranationalCap / Cap(InSharedCurrency(bonds));
        return countries.ToDictionary(country => country.Key, FactorOf);

        CountryFactor FactorOf(IGrouping<string, Fact> country)
        {
            var gdpWeight = wholeGdp == 0 ? 0 : GdpCounted(country.Key) / wholeGdp;
            var marketWeight = Cap(country) / wholeMarket;
            return new CountryFactor(gdpWeight, marketWeight, Math.Min(gdpWeight / marketWeight, rules.Cap));
        }

        decimal GdpCounted(string country) =>
            gdpOf.TryGetValue(country, out var own)
                ? own * (area.Contains(country) ? 1 - supranationalShare : 1)
                : supranationalShare * area.Sum(member => gdpOf[member]);

        decimal GdpOf(IGrouping<string, Fact> state) =>
            gdp.TryGetValue(state.Key, out var size)
                ? size
                : throw state.First().Refuse("country", new NoGdp(state.Key));

        IEnumerable<Fact> InSharedCurrency(IEnumerable<Fact> some) =>
            some.Where(bond => bond.Text("currency") == rules.SharedCurrency);
    }

    private static decimal Cap(IEnumerable<Fact> bonds) => bonds.Sum(bond => bond.Number(IndexBuilder.MarketCap) ?? 0);

    private static string Supranationals(GdpWeighting rules) => $"Supranationals ({rules.SharedCurrency})";

    private static string Required(Fact bond, string column) =>
        bond.Text(column) is { Length: > 0 } text ? text : throw bond.Refuse(column, new CellEmptyOrAbsent());
}

internal sealed record CellEmptyOrAbsent : Objection;

internal sealed record NoCountryForCurrency(string Currency) : Objection;

internal sealed record NoGdp(string Country) : Objection;
