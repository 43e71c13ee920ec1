using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Reports.Annual;
using Verifier.Workflow.History;
using Verifier.Workflow.Post;
using Verifier.Workflow.Releasing;
using Verifier.Workflow.SignOff;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Annual;

/// <summary>Signs off a year's report, as a month is signed off.</summary>
internal static class ApproveAnnualReport
{
    public static ApprovalOutcome Run(FundWorkspace workspace, int year, Reading reading)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Write);
        var report = Latest(history, year);
        var wasReleased = AnnualReports.IsReleased(history, report);
        CoverRecord? cover = null;
        if (!wasReleased)
        {
            Approvers.Of(report, workspace, history).Require(workspace.Environment.User);
            if (NamesAnother(reading, report) || new YearLoader(workspace, history, year).Basis != report.Basis)
            {
                throw new RefusalException("", new AnnualReportOutdated(report.Number));
            }

            cover = CoverOf(workspace, history, report);
            reading.RequireSealOf(report.Documents, cover);
            SignOffTerms.TellOfChange(workspace, history);
            new ReleaseGate(workspace, history).Approve(report with { Cover = history.Keep(cover) });
            history.Ledger.Commit();
        }

        return new ApprovalOutcome(
            report.Number,
            wasReleased,
            0,
            cover?.To ?? [],
            Dispatcher.Deliver(workspace, history)
        );
    }

    /// <summary>Approves the fund file's recipients for a released report that has not reached everyone.</summary>
    public static Dispatch OtherRecipients(FundWorkspace workspace, int year, Reading reading)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Write);
        var report = Latest(history, year);
        if (NamesAnother(reading, report))
        {
            throw new RefusalException("", new AnnualReportOutdated(report.Number));
        }

        SignOffTerms.TellOfChange(workspace, history);
        new Readdressing(workspace, history).Approve(report);
        history.Ledger.Commit();
        return Dispatcher.Deliver(workspace, history);
    }

    /// <summary>
    /// A report of a version that stored no cover has it worded now. Its basis covers the templates, so the words are
    /// those of then for as long as it can be approved.
    /// </summary>
    public static CoverRecord? CoverOf(FundWorkspace workspace, FundHistory history, AnnualRecord report)
    {
        if (report.Cover is { } stored)
        {
            return history.Read<CoverRecord>(stored);
        }

        if (history.Settings.Of(report).Mail is not { } mail)
        {
            return null;
        }

        var figures = new YearLoader(workspace, history, report.Year).Load();
        return Covers.Of(mail, new AnnualReport(figures, "", workspace.OwnTemplates()).ToMinistry());
    }

    private static bool NamesAnother(Reading reading, AnnualRecord report) =>
        reading.Revision is { } named && named != report.Number;

    private static AnnualRecord Latest(FundHistory history, int year) =>
        AnnualReports.Latest(history, year)
        ?? throw new RefusalException(
            "",
            $"There is no annual report for {year}.",
            "Write it first, with verifier report annual."
        );
}
