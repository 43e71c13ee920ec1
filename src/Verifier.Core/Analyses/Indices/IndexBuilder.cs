using Verifier.Core.Facts;
using Verifier.Core.Rules;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Indices;

/// <summary>
/// A constituent's weight, with all that went into it. One that is out has no part, and <paramref name="Why"/> says
/// why.
/// </summary>
internal sealed record IndexMember(Fact Row, IndexPart? Part, decimal Factor, Placement Why, decimal PartTotal = 0)
{
    public decimal MarketCap => Row.Number(IndexBuilder.MarketCap) ?? 0;

    public decimal WeightPct => Part is null ? 0 : MarketCap * Factor / PartTotal * Part.SharePct;
}

/// <summary>Builds an index's weights by its rules, from constituents that may be of several dates.</summary>
internal sealed class IndexBuilder(IndexRules rules, IReadOnlyList<Fact> constituents, IReadOnlyList<Fact> gdp)
{
    public const string MarketCap = "market_cap";

    public List<Finding> Remarks { get; } = [];

    /// <summary>The rows that the last weights were built from.</summary>
    public List<Fact> Used { get; } = [];

    /// <summary>Lets GDP factors come from the day's own data, where that of their reset is lacking.</summary>
    public bool MayFixFactorsNow { get; init; }

    /// <summary>The rows of the last date up to a day, and those with no date.</summary>
    public List<Fact> RowsAt(LocalDate? day)
    {
        var last = constituents.Select(row => row.Day("date")).Where(date => day is null || date <= day).Max();
        return [.. constituents.Where(row => (row.Day("date") ?? last) == last)];
    }

    /// <summary>
    /// None if the data that fixed the GDP factors is lacking, which <see cref="Remarks"/> then says.
    /// </summary>
    public IReadOnlyList<IndexMember>? Weights(IReadOnlyList<Fact> rows, LocalDate? close)
    {
        if (rows.GroupBy(row => row.Security).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw twice.Last().Refuse("security", new ConstituentListedTwice(twice.Key, twice.First().Origin.Line));
        }

        Used.AddRange(rows);
        List<IndexMember> members = [.. rows.Select(Place)];
        foreach (var part in rules.Parts)
        {
            var places = members.Index().Where(one => one.Item.Part == part).Select(one => one.Index).ToList();
            if (part.Gdp is { } weighting)
            {
                if (Factors(part, weighting, rows, close) is not { } factors)
                {
                    return null;
                }

                places.ForEach(at => members[at] = WithGdpFactor(members[at], weighting, factors));
            }

            var total = places.Sum(at => members[at].MarketCap * members[at].Factor);
            if (total <= 0)
            {
                throw new RefusalException(
                    rows.Count > 0 ? rows[0].Table.File : "",
                    new PartHasNoWeight(part.Name, rules.Name)
                );
            }

            places.ForEach(at => members[at] = members[at] with { PartTotal = total });
        }

        return members;
    }

    private static Fact LatestGdp(IEnumerable<Fact> ofCountry)
    {
        var latest = ofCountry.MaxBy(row => row.Day("date"));
        var country = latest.Text("country");
        var others = ofCountry.Where(row =>
            row.Day("date") == latest.Day("date") && row.Number("gdp") != latest.Number("gdp")
        );
        if (country.Length > 0 && others.ToList() is [var other, ..])
        {
            throw other.Refuse("gdp", new GdpGivenTwice(country, latest.Origin.Line));
        }

        return latest;
    }

    private IndexMember Place(Fact row)
    {
        var (part, factor, why) = rules.Place(row);
        return part is not null && row.Number(MarketCap) is null or < 0
            ? throw row.Refuse(MarketCap, new MarketCapUnusable())
            : new IndexMember(row, part, factor, why);
    }

    private static IndexMember WithGdpFactor(
        IndexMember member,
        GdpWeighting weighting,
        Dictionary<string, CountryFactor> factors
    )
    {
        var country = GdpFactors.CountryOf(member.Row, weighting);
        return factors.TryGetValue(country, out var found)
            ? member with
            {
                Factor = member.Factor * found.Factor,
                Why = new ByGdp(country, found, weighting.Cap),
            }
            : member with
            {
                Part = null,
                Factor = 0,
                Why = new CountryHadNoBonds(country),
            };
    }

    private Dictionary<string, CountryFactor>? Factors(
        IndexPart part,
        GdpWeighting weighting,
        IReadOnlyList<Fact> rows,
        LocalDate? close
    )
    {
        var reset = close is { } day ? GdpFactors.LastReset(day, weighting) : (LocalDate?)null;
        var fixing = reset?.PlusMonths(-1);
        List<Fact> then = fixing is null
            ? []
            : [.. RowsAt(fixing).Where(row => row.Day("date") >= fixing.Value.PlusDays(-MonthEnds.Window))];
        if (then.Count == 0)
        {
            var lack = new NoConstituentsAtFixing(reset);
            Remarks.Add(MayFixFactorsNow ? new FactorsFixedNow(lack) : lack);
            if (!MayFixFactorsNow)
            {
                return null;
            }
        }

        var sizes = gdp.Where(row => !(row.Day("date") > reset))
            .GroupBy(row => row.Text("country"))
            .Select(LatestGdp)
            .Where(row => row.Number("gdp") > 0)
            .ToList();
        Used.AddRange([.. then, .. sizes]);
        return GdpFactors.Of(
            [.. (then.Count > 0 ? then : rows).Where(row => rules.Place(row).Part == part)],
            sizes.ToDictionary(row => row.Text("country"), row => row.Number("gdp") ?? 0),
            weighting
        );
    }
}

[StoredAs("no-constituents-at-fixing", "reset")]
internal sealed record NoConstituentsAtFixing(LocalDate? Reset) : Finding;

[StoredAs("factors-fixed-now", "reason")]
internal sealed record FactorsFixedNow(NoConstituentsAtFixing Reason) : Finding;

internal sealed record ConstituentListedTwice(string Security, int OtherLine) : Objection;

internal sealed record PartHasNoWeight(string Part, string Index) : Objection;

internal sealed record GdpGivenTwice(string Country, int OtherLine) : Objection;

internal sealed record MarketCapUnusable : Objection;
