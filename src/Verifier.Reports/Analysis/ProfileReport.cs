using Verifier.Core.Analyses.Style;
using Verifier.Formatting;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Analysis;

/// <summary>A portfolio's make-up against its benchmark's.</summary>
internal static class ProfileReport
{
    public const string TiltNote =
        "A tilt is the portfolio's mean less the benchmark's, over the benchmark's deviation times the root of the portfolio's summed squared weights. "
        + "Beyond 1 either way it is significant, and beyond 2 very. A company that lacks a figure is left out of that factor.";

    public const string RiskNote =
        "Today's active weights on past monthly returns. Each part is its own variance and twice its covariance with the parts before it, so it may be negative, and the five add up.";

    private const int MostBars = 20;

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

    public static Paragraph Needs(string part, string what) => new(Role.Small, $"{part} is left out: it needs {what}.");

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
                "Coverage adds up the smaller of the two weights of each security. The effective number is 1 over the sum of the squared weights.",
        };
    }

    /// <summary>Active weights by group, for one date or several. The groups are those that lean most on the last.</summary>
    public static Block Skyline(
        string grouping,
        IReadOnlyList<(string Name, IReadOnlyList<ActiveWeight> Slices)> dates,
        bool keepsOrder = false
    )
    {
        var all = dates[^1].Slices;
        List<string> groups =
        [
            .. (
                keepsOrder
                    ? all.AsEnumerable()
                    : all.OrderByDescending(slice => Math.Abs(slice.ActivePct))
                        .Take(MostBars)
                        .OrderByDescending(slice => slice.ActivePct)
            ).Select(slice => slice.Name),
        ];
        return groups.Count == 0 ? Needs($"The {grouping.ToLowerInvariant()} skyline", "that fact of each holding")
            : dates.All(date => date.Slices.All(slice => Math.Abs(slice.ActivePct) < 0.005))
                ? new Paragraph(
                    Role.Body,
                    $"By {grouping.ToLowerInvariant()}, the portfolio has the benchmark's weights."
                )
            : new Graph(
                $"{grouping} skyline: the portfolio's weight less the benchmark's{(groups.Count < all.Count ? $", the {groups.Count} largest of {all.Count}" : "")}",
                "Percentage points",
                GraphKind.Bars,
                groups,
                [
                    .. dates.Select(date => new Series(
                        date.Name,
                        [.. groups.Select(group => date.Slices.FirstOrDefault(slice => slice.Name == group)?.ActivePct)]
                    )),
                ]
            );
    }

    public static Graph StyleSkyline(IReadOnlyList<(string Name, Profile Profile)> dates)
    {
        List<string> factors =
        [
            .. dates[^1].Profile.Tilts.Where(tilt => tilt.Value is not null).Select(tilt => tilt.Name),
        ];
        return new Graph(
            "Style skyline",
            "Tilt, in standard errors",
            GraphKind.Bars,
            factors,
            [
                .. dates.Select(date => new Series(
                    date.Name,
                    [.. factors.Select(factor => date.Profile.Tilts.FirstOrDefault(tilt => tilt.Name == factor)?.Value)]
                )),
            ]
        )
        {
            Note = TiltNote + ThinData(dates[^1].Profile),
        };
    }

    public static Figures Slices(string title, IEnumerable<ActiveWeight> slices) =>
        new(
            title,
            ["", "Portfolio, %", "Benchmark, %", "Active, points"],
            [
                .. slices.Select(slice =>
                    new object?[] { slice.Name, slice.PortfolioPct, slice.BenchmarkPct, slice.ActivePct }
                ),
            ]
        );

    public static string TrackingError(RiskSplit risk) =>
        $"The expected tracking error is {Display.Fixed((decimal)risk.TrackingErrorPct, 2)}% a year, from {risk.Months} months. "
        + $"Returns cover {Display.Fixed((decimal)risk.CoveredPct, 1)}% of the active weights; a stock with no return is taken to move with its groups.";

    public static string ThinData(Profile profile) =>
        profile.Tilts.Where(tilt => tilt.RestsOnThinData()).ToList() is [_, ..] thin
            ? $" Less than {Tilt.EnoughDataPct}% of the portfolio or of the benchmark has data for {Display.List(thin.Select(tilt => tilt.Name.ToLowerInvariant()))}, so those tilts may mislead."
            : "";

    private static IEnumerable<Block> Style(Profile profile) =>
        profile.Tilts.All(tilt => tilt.Value is null)
            ? [Needs("Style", "a file of company data")]
            :
            [
                StyleSkyline([("Tilt", profile)]),
                new Figures(
                    "Factors",
                    [
                        "Factor",
                        "Tilt",
                        new("Portfolio's mean", 4),
                        new("Benchmark's mean", 4),
                        new("Portfolio with data, %", 1),
                        new("Benchmark with data, %", 1),
                        "Holdings left out",
                    ],
                    [
                        .. profile
                            .Tilts.GroupBy(tilt => tilt.Group)
                            .SelectMany(group =>
                                group
                                    .Select(tilt =>
                                        new object?[]
                                        {
                                            tilt.Name,
                                            new FormattedValue(tilt.Value, IsMarked: tilt.IsSignificant()),
                                            Mean(tilt.PortfolioMean),
                                            Mean(tilt.BenchmarkMean),
                                            tilt.CoveredPct,
                                            tilt.BenchmarkCoveredPct,
                                            tilt.LeftOut,
                                        }
                                    )
                                    .Prepend([Labels.Capital(group.Key)])
                            ),
                    ]
                ),
                profile.Sizes.Count == 0
                    ? Needs("The size distribution", "each company's market_cap")
                    : Slices("Size distribution", profile.Sizes),
                profile.Styles.Count == 0
                    ? Needs("Value and growth", "market_cap, book to price and dividend yield")
                    : Slices("Large and small by value and growth, within each sector", profile.Styles),
            ];

    private static FormattedValue Mean(double? value) => new(value, Math.Abs(value ?? 0) >= 1_000 ? 0 : 4);

    private static IEnumerable<Block> Risk(RiskSplit? risk) =>
        risk is null
            ? [Needs("The split of tracking variance", "three months or more of the stocks' returns")]
            :
            [
                new Paragraph(Role.Body, TrackingError(risk)),
                new Graph(
                    "Tracking variance by source",
                    "Per cent of the variance",
                    GraphKind.Columns,
                    [.. risk.Parts.Select(part => Labels.Capital(part.Source))],
                    [new Series("Share", [.. risk.Parts.Select(part => part.SharePct)])]
                )
                {
                    Note = RiskNote,
                },
            ];
}
