using Verifier.Core.Analyses.Mandate;
using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Pdf;

/// <summary>The monthly report's table of controls, in which every check is counted.</summary>
internal static class ControlOutcomes
{
    public static IEnumerable<Block> Of(Findings findings) =>
        [
            new Paragraph(Role.Heading, "Controls"),
            new Figures(
                "",
                ["Control", "Outcome", "For"],
                [
                    .. findings
                        .Checks.GroupBy(check => check.Control)
                        .SelectMany(control =>
                            control
                                .GroupBy(check => check.Status)
                                .OrderBy(same => same.Key.Rank())
                                .Select(
                                    (same, at) =>
                                        new object?[]
                                        {
                                            at == 0 ? Labels.Name(control.Key) : "",
                                            Labels.Outcome(same.Key),
                                            Subjects([.. same], control),
                                        }
                                )
                        ),
                ]
            ),
            .. findings.Limits.Where(limit => limit.Status == LimitStatus.Breach).ToList() is [_, ..] breaches
                ? [Breaches(breaches)]
                : Array.Empty<Block>(),
        ];

    private static Figures Breaches(List<LimitResult> limits) =>
        new(
            "Limits of the mandate that are exceeded",
            ["Limit", "Clause", "Kind", "Value", "Min", "Max", "Unit"],
            [
                .. limits.Select(limit =>
                    new object?[]
                    {
                        limit.Text,
                        limit.Clause,
                        limit.IsAim ? "Aim" : "Hard limit",
                        new FormattedValue(limit.Value, limit.Unit == "%" ? 2 : 0, IsMarked: true),
                        limit.Min,
                        limit.Max,
                        limit.Unit,
                    }
                ),
            ]
        );

    private static string Subjects(List<Check> checks, IEnumerable<Check> all)
    {
        const int MostSubjects = 12,
            MostReasons = 2;
        var names = checks
            .GroupBy(check => check.Subject)
            .Select(same =>
                same.Count() == 1
                && same.First().Basis is { } basis
                && all.Count(check => check.Subject == same.Key) > 1
                    ? $"{same.Key} ({basis.Code()})"
                    : same.Key
            );
        var reasons = checks
            .Select(check => check.Gap?.Reason)
            .OfType<Finding>()
            .Select(English.Of)
            .Distinct()
            .ToList();
        return Display.List(names, MostSubjects)
            + (
                reasons.Count == 0
                    ? ""
                    : $": {string.Join("; ", reasons.Take(MostReasons))}{(reasons.Count > MostReasons ? "; and others" : "")}"
            );
    }
}
