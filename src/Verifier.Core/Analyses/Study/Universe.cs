using Verifier.Core.Analyses.Indices;
using Verifier.Core.Analyses.Performance;
using Verifier.Core.Facts;
using Verifier.Core.Rules;
using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Study;

/// <summary>A company of the parent index on one date. Its id and region are symbols, and its return is that of the month that follows.</summary>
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
}

internal sealed record UniverseDay(YearMonth? Month, Listing[] Listings)
{
    /// <summary>For each company, the share of its region's market cap that larger companies hold.</summary>
    public double[] Ahead()
    {
        var (order, keys, ahead) = (
            Enumerable.Range(0, Listings.Length).ToArray(),
            Array.ConvertAll(Listings, one => -one.Cap),
            new double[Listings.Length]
        );
        Array.Sort(keys, order);
        var totals = Listings
            .AggregateBy(one => one.Region, 0.0, (sum, one) => sum + one.Cap)
            .ToDictionary(region => region.Key, region => new[] { 0, region.Value });
        foreach (var at in order)
        {
            var region = totals[Listings[at].Region];
            ahead[at] = region[0] / region[1];
            region[0] += Listings[at].Cap;
        }

        return ahead;
    }
}

/// <summary>A parent index's constituents month by month, with the rules' factors and the user's trading costs.</summary>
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
        var (ids, caps, returns, dates) = (
            table.Texts["security"],
            table.Numbers[IndexBuilder.MarketCap],
            table.Numbers.GetValueOrDefault(ReturnColumn),
            table.Dates.GetValueOrDefault("date")
        );

        // What follows from a company's description is worked out again only when that changes.
        var texts = table.Texts.Values.ToArray();
        var (days, numbers) = (
            table.Dates.Where(column => column.Key != "date").Select(column => column.Value).ToArray(),
            rules?.Reads.Any(spec => spec.Type == FactType.Number) == true
        );
        var latest = new Listing?[table.Symbols.Count];
        var counts = Enumerable
            .Range(0, table.Count)
            .CountBy(row => dates?[row] ?? default)
            .ToDictionary(day => day.Key, day => (Listings: new Listing[day.Value], Filled: new int[1]));
        for (var row = 0; row < table.Count; row++)
        {
            var date = dates?[row] ?? default;
            if (
                latest[ids[row]] is { } before && (dates?[before.Row] ?? default) == date
                || caps[row] is not { HasValue: true, Digits: >= 0 }
            )
            {
                throw new Fact(table, row).Refuse(null, new ListingUnusable());
            }

            var listing =
                latest[ids[row]] is { } known && !numbers && IsSame(texts, days, known.Row, row)
                    ? known
                    : Describe(new Fact(table, row), rules, costs);
            (listing.Id, listing.Row, listing.Cap, listing.Return) = (
                ids[row],
                row,
                caps[row].Real,
                returns?[row] is { HasValue: true } pct ? pct.Real / 100 : double.NaN
            );
            var day = counts[date];
            latest[ids[row]] = day.Listings[day.Filled[0]++] = listing;
        }

        Days =
        [
            .. counts
                .OrderBy(day => day.Key)
                .Select(day => new UniverseDay(dates is null ? null : day.Key.ToYearMonth(), day.Value.Listings)),
        ];
        List<YearMonth> months = [.. Days.Select(day => day.Month).OfType<YearMonth>()];
        if (ObjectionTo(Days.Count, months) is { } objection)
        {
            throw new RefusalException(table.File, objection);
        }
    }

    public FactTable Table { get; }

    public IReadOnlyList<UniverseDay> Days { get; }

    public Fact this[Listing listing] => new(Table, listing.Row);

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
}

internal sealed record ListingUnusable : Objection;

internal sealed record UniverseIsEmpty : Objection;

internal sealed record UniverseLacksMonths(IReadOnlyList<MonthRange> Gaps) : Objection;

internal sealed record UniverseRepeatsMonth(YearMonth Month) : Objection;

internal sealed record NoTradingCost : Objection;
