using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Reports.Wording;
using Verifier.Workflow.Post;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Status;

internal sealed record MonthEvent(Instant At, string By, string What);

/// <summary>What has happened to a month, and what changed between two of its revisions.</summary>
internal sealed record MonthHistory(
    int Format,
    YearMonth Month,
    IReadOnlyList<MonthEvent> Events,
    int From,
    int To,
    IReadOnlyList<Change> Changes
)
{
    private const int HashDigits = 12;

    /// <summary>By default the last two revisions are compared.</summary>
    public static MonthHistory Of(FundWorkspace workspace, YearMonth month, int? from, int? to)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Read);
        var latest = history.Verified(month).Number;
        RevisionRecord Numbered(int number) =>
            history.Revisions(month).FirstOrDefault(revision => revision.Number == number)
            ?? throw new RefusalException(
                "",
                $"{Display.Month(month)} has no revision {number}.",
                $"Its latest is {latest}."
            );

        var after = Numbered(to ?? latest);
        var before = Numbered(from ?? Math.Max(after.Number - 1, 1));
        var events = history
            .Ledger.Entries(month: month)
            .Select(entry => new MonthEvent(entry.At, entry.Actor, Tell(entry)))
            .Where(one => one.What.Length > 0);
        var inFindings = FindingsChanges.Between(history.FindingsOf(before), history.FindingsOf(after));
        Change[] changes = [.. FileChanges(before, after), .. inFindings.Select(Change.Of)];
        return new MonthHistory(Format: 1, month, [.. events], before.Number, after.Number, changes);
    }

    /// <summary>The parties' files that differ, by path, with the start of their hashes.</summary>
    public static IEnumerable<Change> InputChanges(RevisionRecord before, RevisionRecord after) =>
        Between(InputsOf(before), InputsOf(after));

    public string ToJson() => PlainJson.Write(this);

    private static string Tell(Entry entry)
    {
        T Body<T>() => LedgerJson.Read<T>(entry.Body);
        return entry.Kind switch
        {
            EntryKinds.Revision when Body<RevisionRecord>() is var one =>
                $"revision {one.Number} verified: {one.Status.Code()}",
            EntryKinds.Review when Body<ReviewRecord>() is var one =>
                $"revision {one.Revision} reviewed: {Display.Count(one.Notes.Count, "note")}",
            EntryKinds.Hold when Body<HoldRecord>() is var one =>
                $"revision {one.Revision} held: {Display.List(one.Reasons.Select(reason => reason.Code()))}",
            EntryKinds.Readdress => $"other recipients approved: {Display.List(Body<ReaddressRecord>().To)}",
            EntryKinds.Approval => $"revision {Body<ActRecord>().Revision} approved",
            EntryKinds.Release => $"revision {Body<ActRecord>().Revision} released",
            EntryKinds.Withdrawal => $"revision {Body<ActRecord>().Revision} withdrawn before its letter left",
            EntryKinds.Mail when Body<MailRecord>() is { Replaces: not null } one =>
                $"mail {one.Name} addressed anew, to {(one.To.Count > 0 ? Display.List(one.To) : "no one")}",
            EntryKinds.Incident when Body<Restatement>() is var one =>
                $"incident: {one.Class.Code()} restatement, {Display.Fixed(one.EffectBp, 2)} bp on the year",
            EntryKinds.Delivery => string.Join("; ", Body<DeliveryRecord>().Answers().Select(Tell)),
            _ => "",
        };
    }

    private static string Tell(Mail.Attempt attempt)
    {
        var outcome = attempt.Outcome == Mail.DeliveryOutcome.Delivered ? "delivered" : Dispatcher.Describe(attempt);
        return $"mail to {attempt.Recipient} {outcome}";
    }

    private static IEnumerable<StoredFile> InputsOf(RevisionRecord revision) =>
        revision.Inputs.Concat(revision.OpeningInputs).Select(input => new StoredFile(input.Path, input.Hash));

    private static IEnumerable<Change> FileChanges(RevisionRecord before, RevisionRecord after)
    {
        static IEnumerable<StoredFile> AllOf(RevisionRecord one) => [.. InputsOf(one), one.FundFile, .. one.SideFiles];

        return Between(AllOf(before), AllOf(after)).Select(change => change with { What = $"file {change.What}" });
    }

    private static IEnumerable<Change> Between(IEnumerable<StoredFile> before, IEnumerable<StoredFile> after)
    {
        static ILookup<string, string> Hashes(IEnumerable<StoredFile> files) =>
            files.ToLookup(file => file.Path, file => file.Hash[..HashDigits]);

        var (old, now) = (Hashes(before), Hashes(after));
        return old.Concat(now)
            .Select(file => file.Key)
            .Distinct()
            .Select(path => new Change(path, old[path].FirstOrDefault(""), now[path].FirstOrDefault("")))
            .Where(change => change.Before != change.After);
    }
}
