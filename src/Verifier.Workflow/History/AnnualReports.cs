using Verifier.Core.Review;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;

namespace Verifier.Workflow.History;

/// <summary>What the ledger says of annual reports.</summary>
internal static class AnnualReports
{
    public static IReadOnlyList<AnnualRecord> Of(FundHistory history, int year) =>
        [.. history.All<AnnualRecord>(EntryKinds.Annual).Select(one => one.Body).Where(one => one.Year == year)];

    public static AnnualRecord? Latest(FundHistory history, int year) =>
        Of(history, year) is [.., var last] ? last : null;

    /// <summary>Each year's latest, the newest first.</summary>
    public static IReadOnlyList<AnnualRecord> Latest(FundHistory history) =>
        [.. history.All<AnnualRecord>(EntryKinds.Annual).Select(one => one.Body).Reverse().DistinctBy(one => one.Year)];

    public static bool IsReleased(FundHistory history, AnnualRecord report) => ReleaseOf(history, report) is not null;

    public static Entry? ReleaseOf(FundHistory history, AnnualRecord report) =>
        history
            .All<AnnualRecord>(EntryKinds.AnnualRelease)
            .FirstOrDefault(one => (one.Body.Year, one.Body.Number) == (report.Year, report.Number))
            ?.Entry;

    public static IReadOnlyList<HoldReason> ReasonsToHold(FundHistory history, AnnualRecord report) =>
        ReleaseRule.ForYear(
            isUnderApproval: Of(history, report.Year)
                .Any(one => one.Number <= report.Number && history.Settings.Of(one).NeedsApproval),
            lacksMonths: report.MissingMonths.Count > 0
        );
}
