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
    private const int MostSubjects = 12;
    private const int MostReasons = 2;

    public static IEnumerable<Block> Of(Findings findings)
    {
        yield return new Paragraph(Role.Heading, "Controls");
        yield return Outcomes(findings.Checks);

        var breaches = findings.Limits.Where(limit => limit.Status == LimitStatus.Breach).ToList();
        if (breaches.Count > 0)
        {
            yield return Breaches(breaches);
        }
    }

    private static Figures Outcomes(IEnumerable<Check> checks)
    {
        List<object?[]> rows = [];
        foreach (var ofControl in checks.GroupBy(check => check.Control))
        {
            var byStatus = ofControl.GroupBy(check => check.Status).OrderBy(same => same.Key.Rank());
            foreach (var (at, same) in byStatus.Index())
            {
                var control = at == 0 ? Labels.Name(ofControl.Key) : "";
                rows.Add([control, Labels.Outcome(same.Key), Subjects(same, ofControl) + Reasons(same)]);
            }
        }

        return new Figures("", ["Control", "Outcome", "For"], rows);
    }

    private static Figures Breaches(List<LimitResult> limits)
    {
        ColumnHeading[] heads = ["Limit", "Clause", "Kind", "Value", "Min", "Max", "Unit"];
        return new Figures("Limits of the mandate that are exceeded", heads, [.. limits.Select(Row)]);

        static object?[] Row(LimitResult limit)
        {
            var kind = limit.IsAim ? "Aim" : "Hard limit";
            var value = new FormattedValue(limit.Value, limit.Unit == "%" ? 2 : 0, IsMarked: true);
            return [limit.Text, limit.Clause, kind, value, limit.Min, limit.Max, limit.Unit];
        }
    }

    private static string Subjects(IEnumerable<Check> checks, IEnumerable<Check> ofControl)
    {
        return Display.List(checks.GroupBy(check => check.Subject).Select(NameOf), MostSubjects);

        // The basis is named where a subject's other basis had another outcome.
        string NameOf(IGrouping<string, Check> same)
        {
            var standsApart = same.Count() == 1 && ofControl.Count(check => check.Subject == same.Key) > 1;
            return standsApart && same.First().Basis is { } basis ? $"{same.Key} ({basis.Code()})" : same.Key;
        }
    }

    private static string Reasons(IEnumerable<Check> checks)
    {
        var gaps = checks.Select(check => check.Gap).OfType<Gap>();
        var reasons = gaps.Select(gap => English.Of(gap.Reason)).Distinct().ToList();
        var others = reasons.Count > MostReasons ? "; and others" : "";
        return reasons.Count == 0 ? "" : $": {string.Join("; ", reasons.Take(MostReasons))}{others}";
    }
}
