using System.Text;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Workflow.History;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Months;
using Verifier.Workflow.Post;
using Verifier.Workflow.Releasing;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.SignOff;

/// <summary>
/// What the approver says that they read. If it is no longer what would be sent, nothing is approved.
/// </summary>
internal sealed record Reading(int? Revision = null, string? LetterCode = null)
{
    /// <summary>From the desk, which shows the ledger's own copies and not those in the output folder.</summary>
    public string? Seal { get; init; }

    /// <summary>Covers every byte that would be sent, and to whom.</summary>
    public static string SealOf(IEnumerable<StoredFile> documents, CoverRecord? cover) =>
        Blob.HashOf(
            Encoding.UTF8.GetBytes(string.Concat(documents.Select(file => file.Hash)) + LedgerJson.Write(cover))
        );

    /// <exception cref="RefusalException">The desk showed something else.</exception>
    public void RequireSealOf(IEnumerable<StoredFile> documents, CoverRecord? cover)
    {
        if (Seal is not null && Seal != SealOf(documents, cover))
        {
            throw new RefusalException("", new ChangedSinceRead());
        }
    }
}

/// <summary><paramref name="Recipients"/> is empty if the approval sent nothing to the Ministry.</summary>
internal sealed record ApprovalOutcome(
    int Revision,
    bool WasReleasedBefore,
    int UnreviewedBreaks,
    IReadOnlyList<string> Recipients,
    Dispatch Mail
);

/// <summary>Signs off one revision with its documents and mail as they now stand, and releases exactly those.</summary>
internal static class Approve
{
    public static ApprovalOutcome Run(FundWorkspace workspace, YearMonth month, Reading reading)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Write);
        var revision = history.Verified(month);
        var edition = history.EditionOf(revision);
        RefuseIfOtherWasNamed(revision, edition, reading);
        var wasReleased = history.IsReleased(revision);
        var cover = wasReleased ? null : new EditionWriter(workspace, history).CoverOf(revision, edition);
        if (!wasReleased)
        {
            // Asked first, so that nobody is told to read again what they may not approve.
            Approvers.Of(revision, workspace, history).Require(workspace.Environment.User);
            reading.RequireSealOf(edition.Documents, cover);
            if (new MonthPlanner(workspace, history).IsOutdated(month))
            {
                throw new RefusalException("", new FilesChangedSince(month, revision.Number));
            }

            if (reading.Seal is null)
            {
                RefuseIfOtherCopyWasRead(workspace, history, month, edition);
            }

            SignOffTerms.TellOfChange(workspace, history);
            var withCover = edition with { Cover = history.Keep(cover) };
            new ReleaseGate(workspace, history).Approve(revision, withCover);
            history.Ledger.Commit();
        }

        return new ApprovalOutcome(
            revision.Number,
            wasReleased,
            history.Breaks(month).Count(BreakTracker.AwaitsReview),
            cover?.To ?? [],
            Dispatcher.Deliver(workspace, history)
        );
    }

    /// <summary>Approves the fund file's recipients for a released letter that has not reached everyone.</summary>
    public static Dispatch OtherRecipients(FundWorkspace workspace, YearMonth month, Reading reading)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Write);
        var revision = history.Verified(month);
        RefuseIfOtherWasNamed(revision, history.EditionOf(revision), reading);
        SignOffTerms.TellOfChange(workspace, history);
        new Readdressing(workspace, history).Approve(revision);
        history.Ledger.Commit();
        return Dispatcher.Deliver(workspace, history);
    }

    private static void RefuseIfOtherWasNamed(RevisionRecord revision, EditionRecord edition, Reading reading)
    {
        var month = Display.Month(revision.Month);
        if (reading.Revision is { } asked && asked != revision.Number)
        {
            throw new RefusalException(
                "",
                $"The current revision of {month} is {revision.Number}, not {asked}.",
                "Read its letter, and approve that one."
            );
        }

        // A review changes the letter and not the revision, so only the letter's own code can pin what was read.
        if (reading.LetterCode is { } code && !edition.Anchor.StartsWith(code, StringComparison.OrdinalIgnoreCase))
        {
            throw new RefusalException(
                "",
                $"The current letter of {month} does not have the code {code}.",
                "It may have been written again after a review. Read it, and give the code at its foot."
            );
        }
    }

    // The approver reads the copies in the folder, and the Ministry gets the ledger's.
    private static void RefuseIfOtherCopyWasRead(
        FundWorkspace workspace,
        FundHistory history,
        YearMonth month,
        EditionRecord edition
    )
    {
        foreach (var name in Documents.ForMinistry.Append(Documents.Mail))
        {
            var path = Path.Combine(workspace.OutFolder(month), name);
            var found = File.Exists(path) ? Blob.HashOf(UserFiles.Read(path, path)) : null;
            if (found is not null && edition.Documents.All(document => document.Hash != found))
            {
                List<string> notices = [];
                new OutFolder(workspace, history, month, notices).Sync();
                throw new RefusalException(
                    path,
                    string.Join(
                        ' ',
                        [$"This was not the {Path.GetFileNameWithoutExtension(name)} that would be sent.", .. notices]
                    ),
                    "Read the current one, and approve again."
                );
            }
        }
    }
}
