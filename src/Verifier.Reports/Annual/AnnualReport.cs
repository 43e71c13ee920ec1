using Verifier.Core.Analyses.Annual;
using Verifier.Core.Analyses.Style;
using Verifier.Core.Funds;
using Verifier.Reports.Analysis;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Letters.Templating;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Annual;

/// <summary>The annual report's chapters in order, each with its commentary from the template.</summary>
internal sealed class AnnualReport(FundYear year, string anchor, IReadOnlyDictionary<string, string> ownTemplates)
{
    private readonly TemplateSet templates = new(Language.En, ownTemplates);
    private readonly AnnualView view = new(year) { Anchor = anchor };

    public Publication Publication() =>
        new(
            $"{year.Fund.Name}: annual report for {year.Year}",
            [
                .. Text("standing"),
                new Paragraph(Role.Heading, "Contents"),
                new Contents(),
                new Chapter("Summary"),
                .. Text("summary"),
                AnnualReturns.Summary(year, view),
                new Chapter("The fund and its benchmark"),
                .. Text("fund"),
                .. AnnualBenchmarks.Of(year),
                new Chapter("Controls"),
                .. Text("controls"),
                AnnualControls.Outcomes(year),
                .. AnnualCorrections.Of(year),
                new Chapter("Returns in the year"),
                .. AnnualReturns.Monthly(year),
                new Chapter("The longer view"),
                .. Text("longer"),
                .. AnnualReturns.Longer(year),
                new Chapter("Periods and risk"),
                .. new AnnualPeriods(year).Returns(),
                AnnualRisk.Of(year),
                new Chapter("Composites"),
                .. Text("composites"),
                .. AnnualComposites.Of(year),
                new Chapter("Unlisted investments"),
                AnnualAssets.Unlisted(year),
                new Chapter("Attribution"),
                .. AnnualAttribution.Strategies(year),
                .. AnnualAttribution.Brinson(year),
                new Chapter("Style"),
                .. Style(),
                new Chapter("Assets under management"),
                .. Text("assets"),
                .. AnnualAssets.MarketValues(year),
                new Chapter("Differences from the manager"),
                .. AnnualControls.Differences(year, view),
                new Chapter("Method"),
                .. Text("method"),
            ]
        );

    public MailText ToMinistry() => templates.Mail("annual", view with { Section = "mail" });

    public MailText ToOperations() => templates.Mail("annual", view with { Section = "waiting" });

    private IReadOnlyList<Block> Text(string section) => templates.Blocks("annual", view with { Section = section });

    private IEnumerable<Block> Style()
    {
        var quarters = year.Profiles.Select(one => (Name: Labels.MonthAndYear(one.Quarter), one.Profile)).ToList();
        if (quarters.Count == 0)
        {
            return
            [
                Omission.Of(
                    "Style",
                    "annual.style in the fund file, with the benchmark's holdings at each quarter's end"
                ),
            ];
        }

        var last = quarters[^1].Profile;
        var hasTilts = last.Tilts.Any(tilt => tilt.Value is not null);
        return
        [
            .. Text("style"),
            ProfileReport.MakeUp(quarters),
            hasTilts ? ProfileReport.StyleSkyline(quarters) : Omission.Of("The style skyline", "company data"),
            Skyline("Size", profile => profile.Sizes, keepsOrder: true),
            Skyline("Value and growth", profile => profile.Styles, keepsOrder: true),
            Skyline("Sector", profile => profile.Sectors),
            Skyline("Country", profile => profile.Countries),
            ProfileReport.Slices($"The largest active weights, {quarters[^1].Name}", last.Active),
            TrackingVariance(quarters),
        ];

        Block Skyline(string grouping, Func<Profile, IReadOnlyList<ActiveWeight>> slices, bool keepsOrder = false) =>
            ProfileReport.Skyline(grouping, [.. quarters.Select(one => (one.Name, slices(one.Profile)))], keepsOrder);
    }

    private static Block TrackingVariance(IEnumerable<(string Name, Profile Profile)> quarters)
    {
        var withRisk = quarters.Where(one => one.Profile.Risk is not null).ToList();
        if (withRisk.Count == 0)
        {
            return Omission.Of("The split of tracking variance", "the stocks' returns");
        }

        var splits = withRisk.Select(one => one.Profile.Risk!).ToList();
        List<Series> sources = [];
        foreach (var (at, part) in splits[0].Parts.Index())
        {
            sources.Add(new Series(Labels.Capital(part.Source), [.. splits.Select(split => split.Parts[at].SharePct)]));
        }

        var names = withRisk.Select(one => one.Name).ToList();
        return new Graph(
            "Tracking variance by source",
            "Per cent of the variance",
            GraphKind.StackedColumns,
            names,
            sources
        )
        {
            Note = ProfileReport.RiskNote,
        };
    }
}
