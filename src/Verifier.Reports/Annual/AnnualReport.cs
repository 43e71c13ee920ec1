using Verifier.Core.Analyses.Annual;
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
                .. AnnualControls.Benchmarks(year),
                new Chapter("Controls"),
                .. Text("controls"),
                AnnualControls.Outcomes(year),
                new Chapter("Returns in the year"),
                .. AnnualReturns.Monthly(year),
                new Chapter("The longer view"),
                .. Text("longer"),
                .. AnnualReturns.Longer(year),
                new Chapter("Periods and risk"),
                .. AnnualPeriods.Returns(year),
                .. AnnualPeriods.Risk(year),
                new Chapter("Composites"),
                .. Text("composites"),
                .. AnnualPeriods.Composites(year),
                new Chapter("Unlisted investments"),
                AnnualParts.Unlisted(year),
                new Chapter("Attribution"),
                .. AnnualParts.Strategies(year),
                .. AnnualParts.Brinson(year),
                new Chapter("Style"),
                .. Style(),
                new Chapter("Assets under management"),
                .. Text("assets"),
                .. AnnualParts.Assets(year),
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
                ProfileReport.Needs(
                    "Style",
                    "annual.style in the fund file, with the benchmark's holdings at each quarter's end"
                ),
            ];
        }

        var (last, risks) = (quarters[^1].Profile, quarters.Where(one => one.Profile.Risk is not null).ToList());
        return
        [
            .. Text("style"),
            ProfileReport.MakeUp(quarters),
            last.Tilts.Any(tilt => tilt.Value is not null)
                ? ProfileReport.StyleSkyline(quarters)
                : ProfileReport.Needs("The style skyline", "company data"),
            ProfileReport.Skyline("Size", [.. quarters.Select(one => (one.Name, one.Profile.Sizes))], keepsOrder: true),
            ProfileReport.Skyline(
                "Value and growth",
                [.. quarters.Select(one => (one.Name, one.Profile.Styles))],
                keepsOrder: true
            ),
            ProfileReport.Skyline("Sector", [.. quarters.Select(one => (one.Name, one.Profile.Sectors))]),
            ProfileReport.Skyline("Country", [.. quarters.Select(one => (one.Name, one.Profile.Countries))]),
            ProfileReport.Slices($"The largest active weights, {quarters[^1].Name}", last.Active),
            risks.Count == 0
                ? ProfileReport.Needs("The split of tracking variance", "the stocks' returns")
                : new Graph(
                    "Tracking variance by source",
                    "Per cent of the variance",
                    GraphKind.StackedColumns,
                    [.. risks.Select(one => one.Name)],
                    [
                        .. risks[0]
                            .Profile.Risk!.Parts.Select(
                                (part, at) =>
                                    new Series(
                                        Labels.Capital(part.Source),
                                        [.. risks.Select(one => one.Profile.Risk!.Parts[at].SharePct)]
                                    )
                            ),
                    ]
                )
                {
                    Note = ProfileReport.RiskNote,
                },
        ];
    }
}
