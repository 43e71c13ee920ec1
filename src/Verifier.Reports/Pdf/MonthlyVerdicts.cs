using Verifier.Core.Conclusions;
using Verifier.Core.Results;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Pdf;

/// <summary>The monthly report's table of which figure stands.</summary>
internal static class MonthlyVerdicts
{
    public static IEnumerable<Block> Of(Findings findings)
    {
        if (findings.Conclusions.Count == 0)
        {
            return [];
        }

        object?[] Row(Conclusion conclusion)
        {
            var isWithheld = findings.HasProvisionalReturn(conclusion.Portfolio);
            FormattedValue Pct(decimal? pct) => new(isWithheld ? null : pct, 3);
            return
            [
                conclusion.Portfolio.Code,
                new FormattedValue(conclusion.TheirsPct, 3),
                Pct(conclusion.OursPct),
                Pct(conclusion.CorrectedPct),
                Describe(conclusion.Verdict),
            ];
        }

        ColumnHeading[] heads = ["Portfolio", "Manager's, %", "Ours, %", "Ours, corrected, %", "Verdict"];
        return
        [
            new Paragraph(Role.Heading, "Which figure stands"),
            new Figures("", heads, [.. findings.Conclusions.Select(Row)]),
        ];
    }

    private static string Describe(Verdict verdict) =>
        verdict switch
        {
            Verdict.Confirmed => "The manager's figure is confirmed.",
            Verdict.Method => "The manager's figure stands. Ours differs by timing and method.",
            Verdict.Misstated => "The manager's figure is misstated. Ours, corrected, stands.",
            Verdict.Open => "Open items leave it unsettled.",
            _ => "Not verified.",
        };
}
