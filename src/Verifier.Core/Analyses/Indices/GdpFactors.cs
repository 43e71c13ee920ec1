using Verifier.Core.Facts;
using Verifier.Core.Rules;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Indices;

/// <summary>Each country's GDP weight over its market-cap weight, capped.</summary>
internal static class GdpFactors
{
    public static string CountryOf(Fact bond, GdpWeighting rules) =>
        !rules.Supranational.Of(bond).IsYes ? Required(bond, "country")
        : Required(bond, "currency") is var currency && currency == rules.SharedCurrency ? Supranationals(rules)
        : rules.CurrencyCountries.GetValueOrDefault(currency)
            ?? throw bond.Refuse("currency", new NoCountryForCurrency(currency));

    /// <summary>The first day of the twelve months for which the factors hold, as of a close.</summary>
    public static LocalDate LastReset(LocalDate close, GdpWeighting rules) =>
        new LocalDate(close.Year, rules.ResetMonth, 1) is var reset && reset <= close.PlusDays(MonthEnds.Window)
            ? reset
            : reset.PlusYears(-1);

    public static Dictionary<string, CountryFactor> Of(
        IReadOnlyList<Fact> bonds,
        IReadOnlyDictionary<string, decimal> gdp,
        GdpWeighting rules
    )
    {
        static decimal Cap(IEnumerable<Fact> some) => some.Sum(bond => bond.Number(IndexBuilder.MarketCap) ?? 0);
        var countries = bonds.GroupBy(bond => CountryOf(bond, rules)).Where(country => Cap(country) > 0).ToList();
        var economies = countries
            .Where(country => country.Key != Supranationals(rules))
            .ToDictionary(
                country => country.Key,
                country =>
                    gdp.TryGetValue(country.Key, out var size)
                        ? size
                        : throw country.First().Refuse("country", new NoGdp(country.Key))
            );
        var (whole, market) = (economies.Values.Sum(), Cap(bonds));
        var area = countries
            .Where(country =>
                economies.ContainsKey(country.Key)
                && 2 * Cap(country.Where(bond => bond.Text("currency") == rules.SharedCurrency)) > Cap(country)
            )
            .Select(country => country.Key)
            .ToHashSet();
        var supranational = Cap(
            countries.Where(country => !economies.ContainsKey(country.Key)).SelectMany(country => country)
        );
        var share =
            supranational == 0
                ? 0
                : supranational / Cap(bonds.Where(bond => bond.Text("currency") == rules.SharedCurrency));
        return countries.ToDictionary(
            country => country.Key,
            country =>
            {
                var size = economies.TryGetValue(country.Key, out var own)
                    ? own * (area.Contains(country.Key) ? 1 - share : 1)
                    : share * area.Sum(member => economies[member]);
                var (gdpWeight, marketWeight) = (whole == 0 ? 0 : size / whole, Cap(country) / market);
                return new CountryFactor(gdpWeight, marketWeight, Math.Min(gdpWeight / marketWeight, rules.Cap));
            }
        );
    }

    private static string Supranationals(GdpWeighting rules) => $"Supranationals ({rules.SharedCurrency})";

    private static string Required(Fact bond, string column) =>
        bond.Text(column) is { Length: > 0 } text ? text : throw bond.Refuse(column, new CellEmptyOrAbsent());
}

internal sealed record CellEmptyOrAbsent : Objection;

internal sealed record NoCountryForCurrency(string Currency) : Objection;

internal sealed record NoGdp(string Country) : Objection;
