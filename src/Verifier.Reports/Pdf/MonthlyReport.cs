using Verifier.Core.Benchmarks;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Remarks;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Formatting;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Pdf;

/// <summary>The month's returns, values and controls, for the Ministry.</summary>
internal static class MonthlyReport
{
    private const int MostRemarks = 12;
    private static readonly Notation Prose = Labels.English;

    public static byte[] Write(Edition edition, Correspondence correspondence)
    {
        var findings = edition.Findings;
        var title = $"{findings.Fund}: monthly report, {Prose.Month(findings.Month)}";
        var imprint = $"Revision {edition.Revision}, written by Verifier {edition.Version}. Ledger: {edition.Anchor}";
        Block[] blocks =
        [
            new Masthead(correspondence.Letterhead, Prose.Date(edition.Written.InUtc().Date)),
            new Paragraph(Role.Title, title),
            Verdict(findings),
            .. edition.StandingNotes.Select(note => new Paragraph(Role.Quote, Labels.Correction(note))),
            .. findings.Rebalancings.Select(Announce),
            .. MonthlyVerdicts.Of(findings),
            .. MonthlyAssurance.Of(findings),
            new Paragraph(Role.Heading, "Returns"),
            .. MonthlyTables.Returns(findings),
            .. MonthlyCharts.RelativeReturns(findings),
            new Paragraph(Role.Heading, "Market values"),
            MonthlyTables.MarketValues(findings),
            .. ControlOutcomes.Of(findings),
            .. MonthlyCharts.Bridges(findings),
            .. Remarks(findings.Remarks),
            new Paragraph(Role.Small, imprint),
        ];
        var author = correspondence.Letterhead is [var sender, ..] ? sender : "";
        return ExhibitPages.Write(blocks, title, author, edition.Written);
    }

    private static Paragraph Verdict(Findings findings)
    {
        var counts = findings.Checks.CountBy(check => check.Status).ToDictionary();
        var verdict = findings.Status switch
        {
            MonthStatus.Break => "Not agreed.",
            MonthStatus.Incomplete => "The verification is incomplete.",
            _ when findings.DoubtsAReturn => "No check broke, but not every return stands.",
            MonthStatus.Noted => "Agreed within the limits, with differences to note.",
            _ when counts.ContainsKey(CheckStatus.NotRun) => "Agreed, as far as it could be checked.",
            _ => "Agreed.",
        };
        var tally = ShownOrder
            .Statuses.Where(counts.ContainsKey)
            .Select(status => $"{Display.Number(counts[status])} {Outcome(status)}");
        var opening = Prose.Date(findings.Period.Opening);
        var closing = Prose.Date(findings.Period.Closing);
        var grounds =
            $"Of {Display.Count(findings.Checks.Count, "check")}, {Display.List(tally)}. "
            + $"The period runs from the close of {opening} to the close of {closing}. "
            + "Our figures come from the custodians' files and market data alone.";
        return new Paragraph(Role.Body, [new Run(verdict + " ", IsBold: true), new Run(grounds)]);
    }

    private static string Outcome(CheckStatus status) =>
        status switch
        {
            CheckStatus.Break => "broke",
            CheckStatus.Noted => "differed within the limit",
            CheckStatus.NotRun => "could not be run",
            _ => "agreed",
        };

    private static Paragraph Announce(Rebalancing rebalancing)
    {
        // The share is given with enough decimals to tell it from the limit that it passed.
        var direction = Math.Sign(rebalancing.ClosingPct - rebalancing.StrategicPct);
        var limitPct = rebalancing.StrategicPct + (direction * rebalancing.Points);
        var share = $"{Prose.Percent(rebalancing.ClosingPct, limitPct)} of {rebalancing.Benchmark}";
        var strategic = Prose.ExactPercent(rebalancing.StrategicPct);
        return new Paragraph(
            Role.Quote,
            $"Rebalancing is triggered: {rebalancing.Component} closed the month at {share}, "
                + $"more than {Display.Number(rebalancing.Points)} points from its strategic share of {strategic}."
        );
    }

    private static IEnumerable<Block> Remarks(IReadOnlyList<Remark> remarks)
    {
        if (remarks.Count > 0)
        {
            yield return new Paragraph(Role.Heading, "Remarks");
        }

        foreach (var remark in remarks.Take(MostRemarks))
        {
            yield return new Paragraph(Role.Bullet, English.Of(remark.Detail));
        }

        if (remarks.Count > MostRemarks)
        {
            yield return new Paragraph(Role.Bullet, $"The workbook has {remarks.Count - MostRemarks} more.");
        }
    }
}
