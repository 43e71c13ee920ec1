using Verifier.Core.Analyses.Indices;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Facts;
using Verifier.Core.Rules;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Study;

/// <summary>
/// A company of the parent index on one date. Its id and region are symbols, and its return is that of the month that
/// follows.
/// </summary>
internal struct Listing
{
    public int Id,
        Row,
        Region;
    public double Cap,
        Factor,
        Return,
        CostBp;
    public bool IsSmall;

    /// <summary>What it is weighted by.</summary>
    public readonly double Size => Cap * Factor;
}

internal sealed record UniverseDay(YearMonth? Month, Listing[] Listings)
{
    /// <summary>For each company, the share of its region's market cap that larger companies hold.</summary>
    public double[] Ahead()
    {
        var largestFirst = Enumerable.Range(0, Listings.Length).ToArray();
        Array.Sort(keys: Array.ConvertAll(Listings, one => -one.Cap), largestFirst);

        var regionCaps = Listings.AggregateBy(one => one.Region, 0.0, (sum, one) => sum + one.Cap).ToDictionary();
        var capsSoFar = regionCaps.ToDictionary(region => region.Key, _ => 0.0);
        var ahead = new double[Listings.Length];
        foreach (var at in largestFirst)
        {
            var region = Listings[at].Region;
            ahead[at] = capsSoFar[region] / regionCaps[region];
            capsSoFar[region] += Listings[at].Cap;
        }

        return ahead;
    }
}

/// <summary>
/// A parent index's constituents month by month, with the rules' factors and the user's trading costs.
/// </summary>
internal sealed class Universe
{
    public const string ReturnColumn = "next_return_pct";

    public static readonly FactSpec[] Reads =
    [
        new(ReturnColumn, FactType.Number),
        .. new[] { "region", "country", "market", "sector", "size" }.Select(column => new FactSpec(
            column,
            FactType.Text
        )),
    ];

    public Universe(FactTable table, IndexRules? rules, IReadOnlyList<Fact> costs)
    {
        Table = table;
        var isDated = table.Dates.ContainsKey("date");
        var byDate = ListingsByDate(table, rules, costs).OrderBy(day => day.Key);
        Days = [.. byDate.Select(day => new UniverseDay(isDated ? day.Key.ToYearMonth() : null, day.Value.Listings))];

        List<YearMonth> months = [.. Days.Select(day => day.Month).OfType<YearMonth>()];
        if (ObjectionTo(Days.Count, months) is { } objection)
        {
            throw new RefusalException(table.File, objection);
        }
    }

    public FactTable Table { get; }

    public IReadOnlyList<UniverseDay> Days { get; }

    public Fact this[Listing listing] => new(Table, listing.Row);

    private static Dictionary<LocalDate, DayBeingFilled> ListingsByDate(
        FactTable table,
        IndexRules? rules,
        IReadOnlyList<Fact> costs
    )
    {
        var ids = table.Texts["security"];
        var caps = table.Numbers[IndexBuilder.MarketCap];
        var returns = table.Numbers.GetValueOrDefault(ReturnColumn);
        var dates = table.Dates.GetValueOrDefault("date");
        var days = Enumerable
            .Range(0, table.Count)
            .CountBy(DateOf)
            .ToDictionary(day => day.Key, day => new DayBeingFilled(day.Value));

        // What follows from a company's description is worked out again only when that changes.
        var texts = table.Texts.Values.ToArray();
        var otherDates = table.Dates.Where(column => column.Key != "date").Select(column => column.Value).ToArray();
        var rulesReadNumbers = rules?.Reads.Any(spec => spec.Type == FactType.Number) == true;
        var latest = new Listing?[table.Symbols.Count];
        for (var row = 0; row < table.Count; row++)
        {
            var date = DateOf(row);
            var before = latest[ids[row]];
            var isListedTwice = before is { } earlier && DateOf(earlier.Row) == date;
            if (isListedTwice || caps[row] is not { HasValue: true, Digits: >= 0 })
            {
                throw new Fact(table, row).Refuse(null, new ListingUnusable());
            }

            var listing =
                before is { } known && !rulesReadNumbers && IsSame(texts, otherDates, known.Row, row)
                    ? known
                    : Describe(new Fact(table, row), rules, costs);
            listing.Id = ids[row];
            listing.Row = row;
            listing.Cap = caps[row].Real;
            listing.Return = returns?[row] is { HasValue: true } pct ? pct.Real / 100 : double.NaN;
            days[date].Add(listing);
            latest[listing.Id] = listing;
        }

        return days;

        LocalDate DateOf(int row) => dates?[row] ?? default;
    }

    private static Objection? ObjectionTo(int days, List<YearMonth> months)
    {
        if (days == 0)
        {
            return new UniverseIsEmpty();
        }

        if (MonthlySeries.Gaps(months) is [_, ..] gaps)
        {
            return new UniverseLacksMonths(gaps);
        }

        var repeated = months.GroupBy(month => month).FirstOrDefault(same => same.Count() > 1);
        return repeated is null ? null : new UniverseRepeatsMonth(repeated.Key);
    }

    private static bool IsSame(List<int>[] texts, List<LocalDate?>[] days, int one, int other)
    {
        var same = true;
        foreach (var column in texts)
        {
            same &= column[one] == column[other];
        }

        foreach (var column in days)
        {
            same &= column[one] == column[other];
        }

        return same;
    }

    public static bool IsSmall(Fact row) =>
        row.Text("size").StartsWith("small", StringComparison.OrdinalIgnoreCase)
        || row.Text("size").StartsWith("micro", StringComparison.OrdinalIgnoreCase);

    private static Listing Describe(Fact row, IndexRules? rules, IReadOnlyList<Fact> costs)
    {
        bool Fits(Fact cost, string column) =>
            cost.Text(column).Length == 0
            || row.Text(column).StartsWith(cost.Text(column), StringComparison.OrdinalIgnoreCase);
        var cost = costs
            .Where(one => Fits(one, "market") && Fits(one, "size"))
            .Select(one => one.Real("cost_bp"))
            .FirstOrDefault();
        return new Listing
        {
            Region = row.Table.Texts.GetValueOrDefault("region")?[row.Row] ?? 0,
            Factor = (double)(rules?.Place(row).Factor ?? 1),
            IsSmall = IsSmall(row),
            CostBp = cost ?? (costs.Count == 0 ? double.NaN : throw row.Refuse(null, new NoTradingCost())),
        };
    }

    private sealed class DayBeingFilled(int size)
    {
        private int filled;

        public Listing[] Listings { get; } = new Listing[size];

        public void Add(in Listing listing) => Listings[filled++] = listing;
    }
}

internal sealed record ListingUnusable : Objection;

internal sealed record UniverseIsEmpty : Objection;

internal sealed record UniverseLacksMonths(IReadOnlyList<MonthRange> Gaps) : Objection;

internal sealed record UniverseRepeatsMonth(YearMonth Month) : Objection;

internal sealed record NoTradingCost : Objection;
