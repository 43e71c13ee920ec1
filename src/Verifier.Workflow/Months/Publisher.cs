using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Intake.FundFiles;
using Verifier.Ledger.Records;
using Verifier.Workflow.History;
using Verifier.Workflow.Post;
using Verifier.Workflow.Releasing;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Months;

/// <summary>
/// Turns a new revision into documents and mail. It all goes into the ledger first; folders and servers get copies.
/// </summary>
internal sealed class Publisher(FundWorkspace workspace, FundHistory history, EditionWriter writer)
{
    private readonly MailPoster poster = new(workspace, history);
    private readonly ReleaseGate gate = new(workspace, history);

    /// <summary>Appends the revision with its documents and mail, and hands it to the gate.</summary>
    public void Publish(RevisionRecord revision, Findings findings)
    {
        var earlier = history.Latest(revision.Month) is { } latest ? history.FindingsOf(latest) : null;
        var isNews = earlier is null || BreakSize.HasNewBreak(findings, earlier);
        history.Append(EntryKinds.Revision, revision.Month, revision, BlobsOf(revision));
        var isIncident = revision.Restatement?.Month == revision.Month;
        if (isIncident)
        {
            history.Append(EntryKinds.Incident, revision.Month, revision.Restatement);
        }

        var hold = gate.HoldOn(revision, findings);
        var waits = hold.Reasons.Count > 0;
        var (edition, record) = writer.Write(revision, findings, writer.Track(revision, findings, []), waits);
        if (workspace.Settings.Mail is { } mail)
        {
            var needsAttention = findings.NeedsSignOff || findings.NeedsALook;

            // One that only follows another month's correction needs nobody, unless it has a letter of its own.
            var needsApprover = waits && (revision.TellsMinistry || !ReleaseRule.FollowsCorrections(hold.Reasons));
            if (needsApprover || isIncident || (needsAttention && isNews))
            {
                var text = writer.LettersOf(revision).ToOperations(edition, hold.Reasons);
                var attachments = Documents.Among(record.Documents, Documents.ForOperations);
                poster.Post(MailPurpose.Operations, revision, mail.Operations, text, attachments);
            }

            PostQueries(revision, findings, earlier, isNews, mail);
            if (isNews)
            {
                PostNotice(revision, findings, mail);
            }
        }

        gate.Submit(revision, record, hold);
    }

    private static string?[] BlobsOf(RevisionRecord revision)
    {
        var inputs = revision.Inputs.Concat(revision.OpeningInputs);
        return
        [
            revision.FundFile.Hash,
            .. revision.SideFiles.Concat(revision.Templates ?? []).Select(file => file.Hash),
            revision.BroughtForward,
            revision.CarriedForward,
            revision.Findings,
            revision.Outline,
            revision.Differences,
            .. inputs.SelectMany(input => new[] { input.Hash, input.LayoutHash }),
        ];
    }

    private void PostQueries(
        RevisionRecord revision,
        Findings findings,
        Findings? earlier,
        bool isNews,
        MailSettings mail
    )
    {
        if (mail.Providers.Count == 0)
        {
            return;
        }

        var queries = writer.LettersOf(revision).Queries(findings, BreakSize.NewExceptions(findings, earlier), isNews);
        foreach (var (provider, text) in queries)
        {
            poster.Post(
                MailPurpose.Query,
                revision,
                mail.Providers.GetValueOrDefault(provider) ?? [],
                text,
                [],
                provider
            );
        }
    }

    private void PostNotice(RevisionRecord revision, Findings findings, MailSettings mail)
    {
        // That rebalancing is triggered must reach someone at once, even while the month waits.
        var operationsStandIn = mail.Benchmarks.Count == 0 && findings.Rebalancings.Count > 0;
        var readers = operationsStandIn ? mail.Operations : mail.Benchmarks;
        if (readers.Count > 0 && writer.LettersOf(revision).BenchmarkNotice(findings) is { } notice)
        {
            poster.Post(MailPurpose.Benchmarks, revision, readers, notice, []);
        }
    }
}
