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
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.SignOff;

internal sealed record ApprovalOutcome(
    RevisionRecord Revision,
    bool WasReleasedBefore,
    IReadOnlyList<TrackedBreak> Breaks,
    Dispatch Mail
);

/// <summary>Signs off one revision with its documents as they now stand, and releases exactly those.</summary>
internal static class Approve
{
    public static ApprovalOutcome Run(FundWorkspace workspace, YearMonth month, int? number, string? letterCode)
    {
        using var history = workspace.OpenHistory(LedgerAccess.Write);
        var revision = history.Verified(month);
        if (number is { } asked && asked != revision.Number)
        {
            throw new RefusalException(
                "",
                $"The current revision of {Display.Month(month)} is {revision.Number}, not {asked}.",
                "Read its letter, and approve that one."
            );
        }

        // A review changes the letter and not the revision, so only the letter's own code can pin what was read.
        var edition = history.LatestEdition(month);
        var isTheLetterRead =
            letterCode is null || edition?.Anchor.StartsWith(letterCode, StringComparison.OrdinalIgnoreCase) == true;
        if (!isTheLetterRead)
        {
            throw new RefusalException(
                "",
                $"The current letter of {Display.Month(month)} does not have the code {letterCode}.",
                "It may have been written again after a review. Read it, and give the code at its foot."
            );
        }

        var wasReleased = history.IsReleased(revision);
        if (!wasReleased && edition is not null)
        {
            Approvers.RefuseUnlessAllowed(workspace, Approvers.ReviewersOf(month, history));
            if (new MonthPlanner(workspace, history).IsOutdated(month))
            {
                throw new RefusalException(
                    "",
                    $"The files or settings of {Display.Month(month)} have changed since revision {revision.Number}.",
                    "Run the month again, and read its new letter."
                );
            }

            RefuseIfOtherLetterWasRead(workspace, history, month, edition);
            history.Append(EntryKinds.Approval, month, new ActRecord(revision.Number, edition.Documents));
            new Publisher(workspace, history).Release(revision, edition);
            history.Ledger.Commit();
        }

        return new ApprovalOutcome(
            revision,
            wasReleased,
            history.Breaks(month),
            Dispatcher.Deliver(workspace, history)
        );
    }

    // The approver reads the copy in the folder, and the Ministry gets the ledger's.
    private static void RefuseIfOtherLetterWasRead(
        FundWorkspace workspace,
        FundHistory history,
        YearMonth month,
        EditionRecord edition
    )
    {
        var path = Path.Combine(workspace.OutFolder(month), Documents.Letter);
        var found = File.Exists(path) ? Blob.HashOf(UserFiles.Read(path, path)) : null;
        if (found is not null && edition.Documents.All(document => document.Hash != found))
        {
            List<string> notices = [];
            new OutFolder(workspace, history, month, notices).Sync();
            throw new RefusalException(
                path,
                string.Join(' ', ["This was not the letter that would be sent.", .. notices]),
                "Read the current letter, and approve again."
            );
        }
    }
}
