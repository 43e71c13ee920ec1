using Verifier.Core.Review;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Viewing;

/// <summary>An entry with its record. The record is none for a kind that has nothing more to say.</summary>
internal sealed record JournalLine(Entry Entry, object? Record)
{
    /// <summary>The service stores a workbook from the review folder, but the review is not its own.</summary>
    public string By => Record is ReviewRecord { Notes: [var note, ..] } ? note.Reviewer : Entry.Actor;
}

/// <summary>Who did what and when, the newest first. <paramref name="Older"/> is where the next page starts.</summary>
internal sealed record Journal(IReadOnlyList<JournalLine> Lines, long? Older, string? Head)
{
    private const int LinesPerPage = 60;

    public static Journal Of(FundWorkspace workspace, YearMonth? month, long? from)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Read);
        var entries = history
            .Ledger.Entries(month: month)
            .Where(entry => entry.Kind != EntryKinds.Edition && !(entry.Sequence > from))
            .Reverse()
            .ToList();
        return new Journal(
            [.. entries.Take(LinesPerPage).Select(entry => new JournalLine(entry, RecordOf(entry)))],
            entries.ElementAtOrDefault(LinesPerPage)?.Sequence,
            history.Ledger.Head?.Hash
        );
    }

    private static object? RecordOf(Entry entry)
    {
        T Body<T>() => LedgerJson.Read<T>(entry.Body);
        return entry.Kind switch
        {
            EntryKinds.Revision => Body<RevisionRecord>(),
            EntryKinds.Hold => Body<HoldRecord>(),
            EntryKinds.Review => Body<ReviewRecord>(),
            EntryKinds.Approval or EntryKinds.Release or EntryKinds.Withdrawal => Body<ActRecord>(),
            EntryKinds.Incident => Body<Restatement>(),
            EntryKinds.Mail => Body<MailRecord>(),
            EntryKinds.Delivery => Body<DeliveryRecord>(),
            EntryKinds.Terms => Body<TermsRecord>(),
            EntryKinds.Readdress => Body<ReaddressRecord>(),
            EntryKinds.Annual or EntryKinds.AnnualRelease => Body<AnnualRecord>(),
            _ => null,
        };
    }
}
