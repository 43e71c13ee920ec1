using System.Text.Json;
using Verifier.Core.Funds;
using Verifier.Formatting;
using Verifier.Intake.FundFiles;
using Verifier.Ledger.Records;
using Verifier.Reports.Letters;
using Verifier.Reports.Wording;
using Verifier.Workflow.History;
using Verifier.Workflow.Post;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Releasing;

/// <summary>The settings that decide what waits, who approves it, and who gets it.</summary>
internal static class SignOffTerms
{
    /// <summary>
    /// Tells operations if the fund file in use has other terms than the last one. Those who are no longer on the list
    /// are told too, and the mail has the built-in words, so that the change itself cannot silence it.
    /// </summary>
    public static void TellOfChange(FundWorkspace workspace, FundHistory history)
    {
        if (LastKnown(history) is not { } known)
        {
            return;
        }

        var (before, now) = (history.Settings.In(known), workspace.Settings);
        List<Change> changes = [.. Between(before, now), .. InTolerances(before.Fund, now.Fund)];
        if (changes.Count == 0)
        {
            return;
        }

        var fundFile = history.Keep(Path.GetFileName(workspace.FundPath), workspace.Content);
        var record = new TermsRecord(fundFile, [.. changes.Select(change => change.What)]);
        var entry = history.Append(EntryKinds.Terms, month: null, record, fundFile.Hash);
        var operations = (before.Mail?.Operations ?? []).Union(now.Mail?.Operations ?? [], Staff.Names);
        new MailPoster(workspace, history, from: (now.Mail ?? before.Mail)?.From).PostOnce(
            MailPurpose.Alert,
            month: null,
            $"terms-{entry.Sequence}",
            [.. operations],
            () => new Notices(now.Letter.Language).ChangedTerms(now.Fund.Name, workspace.Environment.User, changes)
        );
    }

    /// <summary>Who approves, who gets the mail and by which way, and the release rule.</summary>
    public static IReadOnlyList<Change> Between(FundFile before, FundFile after) =>
        [
            .. ValuesOf(before)
                .Zip(ValuesOf(after), (old, now) => new Change(old.Key, old.Value, now.Value))
                .Where(change => change.Before != change.After),
        ];

    private static StoredFile? LastKnown(FundHistory history) =>
        history.Last<TermsRecord>(EntryKinds.Terms)?.Body.FundFile
        ?? history.Last<RevisionRecord>(EntryKinds.Revision)?.Body.FundFile;

    private static (string Key, string Value)[] ValuesOf(FundFile settings) =>
        [
            ("approvers", Listed(settings.Staff.Approvers)),
            ("logins", Listed(settings.Staff.Logins.Select(names => string.Join(" = ", names)))),
            ("mail.release", settings.NeedsApproval ? "after-approval" : "auto"),
            ("mail.from", settings.Mail?.From ?? ""),
            ("mail.ministry", Listed(settings.Mail?.Ministry ?? [])),
            ("mail.operations", Listed(settings.Mail?.Operations ?? [])),
            ("mail.smtp.host", settings.Mail?.Smtp?.Host ?? ""),
        ];

    private static IEnumerable<Change> InTolerances(Fund before, Fund after)
    {
        foreach (var change in ToleranceChange.Between(before.Tolerances, after.Tolerances))
        {
            var name = JsonNamingPolicy.SnakeCaseLower.ConvertName(change.Tolerance.ToString());
            var key = $"tolerances.{name}.{change.AssetClass}".TrimEnd('.');
            yield return new Change(key, Display.Plain(change.Before), Display.Plain(change.After));
        }

        if (!before.ControlsOff.SequenceEqual(after.ControlsOff))
        {
            yield return new Change("controls.off", TurnedOff(before), TurnedOff(after));
        }

        static string TurnedOff(Fund fund) => Listed(fund.ControlsOff.Select(Core.Values.Codes.Code));
    }

    private static string Listed(IEnumerable<string> items) => string.Join(", ", items.Order(StringComparer.Ordinal));
}
