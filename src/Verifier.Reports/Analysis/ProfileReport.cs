using Verifier.Core.Analyses.Style;
using Verifier.Formatting;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Analysis;

/// <summary>A portfolio's make-up against its benchmark's.</summary>
internal static class ProfileReport
{
    public const string TiltNote =
        "A tilt is the portfolio's mean less the benchmark's, "
        + "over the benchmark's deviation times the root of the portfolio's summed squared weights. "
        + "Beyond 1 either way it is significant, and beyond 2 very. "
        + "A company that lacks a figure is left out of that factor.";

    public const string RiskNote =
        "Today's active weights on past monthly returns. "
        + "Each part is its own variance and twice its covariance with the parts before it, "
        + "so it may be negative, and the five add up.";

    private const int MostBars = 20;
    private const double ShownAsZero = 0.005;

    public static Publication Of(Profile profile, string portfolio, string benchmark, IEnumerable<string> remarks) =>
        new(
            $"{portfolio} against {benchmark}",
            [
                MakeUp([(portfolio, profile)]),
                Slices("The ten largest holdings", profile.Largest),
                Slices("The largest active weights", profile.Active),
                .. remarks.Select(remark => new Paragraph(Role.Small, remark)),
                new Chapter("Sectors and countries"),
                Skyline("Sector", [("Active weight", profile.Sectors)]),
                Skyline("Country", [("Active weight", profile.Countries)]),
                new Chapter("Style"),
                .. Style(profile),
                new Chapter("Risk"),
                .. Risk(profile.Risk),
            ]
        );

    public static Figures MakeUp(IReadOnlyList<(string Name, Profile Profile)> profiles)
    {
        object?[] Row(string label, Func<Profile, object?> figure) =>
            [label, .. profiles.Select(one => figure(one.Profile))];
        return new(
            "Make-up",
            ["", .. profiles.Select(one => new ColumnHeading(one.Name, 1))],
            [
                Row("Coverage of the benchmark, %", one => one.CoveragePct),
                Row("Holdings", one => one.Portfolio.Stocks),
                Row("Holdings in the benchmark", one => one.Benchmark.Stocks),
                Row("Effective number", one => one.Portfolio.EffectiveNumber),
                Row("Effective number in the benchmark", one => one.Benchmark.EffectiveNumber),
                Row("Ten largest, %", one => one.Portfolio.TopTenPct),
                Row("Ten largest in the benchmark, %", one => one.Benchmark.TopTenPct),
            ]
        )
        {
            Note =
                "Coverage adds up the smaller of the two weights of each security. "
                + "The effective number is 1 over the sum of the squared weights.",
        };
    }

    /// <summary>
    /// Active weights by group, for one date or several. The groups are those that lean most on the last.
    /// </summary>
    public static Block Skyline(
        string grouping,
        IReadOnlyList<(string Name, IReadOnlyList<ActiveWeight> Slices)> dates,
        bool keepsOrder = false
    )
    {
        var all = dates[^1].Slices;
        var groups = (keepsOrder ? all : LeaningMost(all)).Select(slice => slice.Name).ToList();
        if (groups.Count == 0)
        {
            return Omission.Of($"The {grouping.ToLowerInvariant()} skyline", "that fact of each holding");
        }

        var isFlat = dates.SelectMany(date => date.Slices).All(slice => Math.Abs(slice.ActivePct) < ShownAsZero);
        if (isFlat)
        {
            return new Paragraph(
                Role.Body,
                $"By {grouping.ToLowerInvariant()}, the portfolio has the benchmark's weights."
            );
        }

        var part = groups.Count < all.Count ? $", the {groups.Count} largest of {all.Count}" : "";
        var series = dates.Select(date => new Series(date.Name, ActiveWeights(date.Slices)));
        return new Graph(
            $"{grouping} skyline: the portfolio's weight less the benchmark's{part}",
            "Percentage points",
            GraphKind.Bars,
            groups,
            [.. series]
        );

        List<double?> ActiveWeights(IReadOnlyList<ActiveWeight> slices) =>
            [.. groups.Select(group => slices.FirstOrDefault(slice => slice.Name == group)?.ActivePct)];
    }

    public static Graph StyleSkyline(IReadOnlyList<(string Name, Profile Profile)> dates)
    {
        var latest = dates[^1].Profile;
        var factors = latest.Tilts.Where(tilt => tilt.Value is not null).Select(tilt => tilt.Name).ToList();
        var series = dates.Select(date => new Series(date.Name, TiltsOf(date.Profile)));
        return new Graph("Style skyline", "Tilt, in standard errors", GraphKind.Bars, factors, [.. series])
        {
            Note = TiltNote + ThinData(latest),
        };

        List<double?> TiltsOf(Profile profile) =>
            [.. factors.Select(factor => profile.Tilts.FirstOrDefault(tilt => tilt.Name == factor)?.Value)];
    }

    public static Figures Slices(string title, IEnumerable<ActiveWeight> slices)
    {
        return new(title, ["", "Portfolio, %", "Benchmark, %", "Active, points"], [.. slices.Select(Row)]);

        static object?[] Row(ActiveWeight slice) =>
            [slice.Name, slice.PortfolioPct, slice.BenchmarkPct, slice.ActivePct];
    }

    public static string TrackingError(RiskSplit risk)
    {
        var trackingError = Display.Fixed((decimal)risk.TrackingErrorPct, 2);
        var covered = Display.Fixed((decimal)risk.CoveredPct, 1);
        return $"The expected tracking error is {trackingError}% a year, from {risk.Months} months. "
            + $"Returns cover {covered}% of the active weights; "
            + "a stock with no return is taken to move with its groups.";
    }

    public static string ThinData(Profile profile)
    {
        var thin = profile.Tilts.Where(tilt => tilt.RestsOnThinData()).ToList();
        if (thin.Count == 0)
        {
            return "";
        }

        var factors = Display.List(thin.Select(tilt => tilt.Name.ToLowerInvariant()));
        return $" Less than {Tilt.EnoughDataPct}% of the portfolio or of the benchmark has data for {factors}, "
            + "so those tilts may mislead.";
    }

    private static IEnumerable<ActiveWeight> LeaningMost(IEnumerable<ActiveWeight> slices)
    {
        var largest = slices.OrderByDescending(slice => Math.Abs(slice.ActivePct)).Take(MostBars);
        return largest.OrderByDescending(slice => slice.ActivePct);
    }

    private static IEnumerable<Block> Style(Profile profile)
    {
        if (profile.Tilts.All(tilt => tilt.Value is null))
        {
            yield return Omission.Of("Style", "a file of company data");
            yield break;
        }

        yield return StyleSkyline([("Tilt", profile)]);
        yield return Factors(profile);
        yield return profile.Sizes.Count == 0
            ? Omission.Of("The size distribution", "each company's market_cap")
            : Slices("Size distribution", profile.Sizes);
        yield return profile.Styles.Count == 0
            ? Omission.Of("Value and growth", "market_cap, book to price and dividend yield")
            : Slices("Large and small by value and growth, within each sector", profile.Styles);
    }

    private static Figures Factors(Profile profile)
    {
        ColumnHeading[] heads =
        [
            "Factor",
            "Tilt",
            new("Portfolio's mean", 4),
            new("Benchmark's mean", 4),
            new("Portfolio with data, %", 1),
            new("Benchmark with data, %", 1),
            "Holdings left out",
        ];
        List<object?[]> rows = [];
        foreach (var group in profile.Tilts.GroupBy(tilt => tilt.Group))
        {
            rows.Add([Labels.Capital(group.Key)]);
            rows.AddRange(group.Select(Row));
        }

        return new Figures("Factors", heads, rows);

        static object?[] Row(Tilt tilt) =>
            [
                tilt.Name,
                new FormattedValue(tilt.Value, IsMarked: tilt.IsSignificant()),
                Mean(tilt.PortfolioMean),
                Mean(tilt.BenchmarkMean),
                tilt.CoveredPct,
                tilt.BenchmarkCoveredPct,
                tilt.LeftOut,
            ];
    }

    private static FormattedValue Mean(double? value) => new(value, Math.Abs(value ?? 0) >= 1_000 ? 0 : 4);

    private static IEnumerable<Block> Risk(RiskSplit? risk)
    {
        if (risk is null)
        {
            return [Omission.Of("The split of tracking variance", "three months or more of the stocks' returns")];
        }

        var sources = risk.Parts.Select(part => Labels.Capital(part.Source)).ToList();
        var shares = new Series("Share", [.. risk.Parts.Select(part => part.SharePct)]);
        var graph = new Graph(
            "Tracking variance by source",
            "Per cent of the variance",
            GraphKind.Columns,
            sources,
            [shares]
        );
        return [new Paragraph(Role.Body, TrackingError(risk)), graph with { Note = RiskNote }];
    }
}
