using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Reports.Letters;
using Verifier.Tests.Core.Proving;
using Verifier.Tests.Support;

namespace Verifier.Tests.Core.Review;

internal sealed class OutlineProperties
{
    [Test]
    public void An_outline_says_what_the_whole_says([Values(0, 22, 300)] int larger) =>
        PlantedErrorProperties.Funds.Holds(15, fund =>
        {
            var whole = WithLargerErrors(fund.Write().Verify(), larger);

            var outline = Outline.Of(whole);

            Assert.That(Said(outline), Is.EqualTo(Said(whole)));
            Assert.That(outline.Exceptions, Has.Count.LessThan(70));
        });

    /// <summary>They push the month's own exceptions off the first page.</summary>
    private static Findings WithLargerErrors(Findings findings, int count)
    {
        var portfolio = findings.Portfolios[0].Portfolio.Name;
        var errors = Enumerable
            .Range(0, count)
            .Select(at => new ExceptionItem(
                $"2021-06/quantity/A/S{at}",
                portfolio,
                Cause.Quantity,
                Nature.Error,
                Blame.Manager,
                1e12m + at,
                0
            ));
        return findings with { Exceptions = ExceptionItem.InOrder(findings.Exceptions.Concat(errors)) };
    }

    private static List<string> Said(Findings findings)
    {
        var summary = MonthSummary.Of(findings, Language.En);
        return
        [
            .. summary.Verdict.Concat(summary.Assurance).Concat(summary.Limits).Select(paragraph => paragraph.Text),
            .. ReviewRow.Of(findings).Take(Outline.FirstRows).Select(row => $"{row.Number} {row.Id} {row.Size}"),
            .. findings.Checks.Select(check =>
                $"{check.Id} {check.Status} {check.ComparedAFigure} {check.Causes.Count}"
            ),
        ];
    }
}
