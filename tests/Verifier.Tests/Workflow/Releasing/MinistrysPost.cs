using MimeKit;
using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Formatting;
using Verifier.Ledger.Records;
using Verifier.Ledger.Stores;
using Verifier.Tests.Support;
using Verifier.Workflow.Workspaces;

namespace Verifier.Tests.Workflow.Releasing;

/// <summary>
/// Judges each message that reaches the Ministry, from its own notes of what people did and read. It takes a revision's
/// findings from the ledger, and nothing of what the product decided about its release.
/// </summary>
internal sealed class MinistrysPost(FundOnDisk fund, Action<string> count)
{
    private static readonly string[] ToRead = ["mail.txt", "letter.pdf", "report.pdf"];

    private readonly List<Known> revisions = [];
    private readonly HashSet<string> judged = [];
    private readonly HashSet<(string Month, string User)> reviewers = [];

    public string? ExceptionToReview(string month) =>
        revisions.LastOrDefault(one => one.Month == month)?.Findings.Exceptions is [var first, ..] ? first.Id : null;

    public void Reviewed(string month, string user) => reviewers.Add((month, user));

    /// <summary>What an approver finds in the month's folder.</summary>
    public Dictionary<string, byte[]> Read(string month) =>
        ToRead
            .Where(name => File.Exists(fund.Folder[$"out/{month}/{name}"]))
            .ToDictionary(name => name, name => File.ReadAllBytes(fund.Folder[$"out/{month}/{name}"]));

    public void Approved(string month, string user, Dictionary<string, byte[]> read)
    {
        var revision = revisions.Last(one => one.Month == month);
        Assert.That(reviewers, Does.Not.Contain((month, user)), "a reviewer approved");
        Assert.That(revision.Terms.Approvers, Is.Empty.Or.Contains(user), "someone approved who was not listed");
        revision.AsApproved = read;
    }

    /// <summary>The terms are those of the fund file that any new revision was run with.</summary>
    public void Look(Terms terms)
    {
        using var history = new FundWorkspace(fund.FundFile, null, fund.Tool.Environment).OpenHistory(
            LedgerAccess.Read
        );
        var released = history
            .All<ActRecord>(EntryKinds.Release)
            .Select(one => (one.Entry.Month, one.Body.Revision))
            .ToList();
        foreach (var (_, stored) in history.All<RevisionRecord>(EntryKinds.Revision).Skip(revisions.Count))
        {
            revisions.Add(
                new Known(
                    stored,
                    history.FindingsOf(stored),
                    terms,
                    Waited: !released.Contains((stored.Month, stored.Number))
                )
            );
            if (revisions[^1] is { Waited: true, Findings.NeedsSignOff: false })
            {
                count("agreed and held");
            }
        }

        foreach (var revision in revisions.Where(one => one.AsApproved is null))
        {
            revision.WentByItself = released.Contains((revision.Record.Month, revision.Record.Number));
        }

        foreach (
            var name in fund.Outbox.Where(name =>
                name.Contains("-ministry", StringComparison.Ordinal) && judged.Add(name)
            )
        )
        {
            using var mail = fund.Mail(name);
            var revision = revisions.Single(one =>
                name.StartsWith($"{one.Month}-r{one.Record.Number}-", StringComparison.Ordinal)
            );
            if (revision.AsApproved is { } read)
            {
                RequireAsRead(mail, read, revision.Month);
                count("approved");
            }
            else
            {
                RequireClean(mail, revision);
            }
        }
    }

    private static void RequireAsRead(MimeMessage mail, Dictionary<string, byte[]> read, string month)
    {
        var attached = mail
            .Attachments.OfType<MimePart>()
            .ToDictionary(part => part.FileName![(month.Length + 1)..], BytesOf);
        attached["mail.txt"] = System.Text.Encoding.UTF8.GetBytes(
            $"From: {mail.From}\nTo: {mail.To}\nSubject: {mail.Subject}\n\n{mail.TextBody!.ReplaceLineEndings("\n")}"
        );
        Assert.That(attached.Keys, Is.EquivalentTo(read.Keys));
        Assert.That(
            read.Keys.Where(name => !attached[name].AsSpan().SequenceEqual(read[name])),
            Is.Empty,
            "not what was read"
        );
    }

    private static byte[] BytesOf(MimePart part)
    {
        using var content = new MemoryStream();
        part.Content!.DecodeTo(content);
        return content.ToArray();
    }

    private static IEnumerable<string> ChecksRun(Known revision) =>
        revision.Findings.Checks.Where(check => check.Status != CheckStatus.NotRun).Select(check => check.Id);

    private void RequireClean(MimeMessage mail, Known revision)
    {
        var soFar = revisions
            .Where(one => one.Month == revision.Month && one.Record.Number <= revision.Record.Number)
            .ToList();
        if (soFar.TrueForAll(one => one.Terms.IsAuto))
        {
            count("auto");
            return;
        }

        Assert.That(revision.Findings.NeedsSignOff, Is.False, "a month that differs went unapproved");
        Assert.That(revision.Record.Restatement?.Class, Is.Null.Or.EqualTo(RestatementClass.Immaterial));
        Assert.That(
            mail.TextBody!.Contains("All is well", StringComparison.Ordinal),
            Is.EqualTo(revision.Terms.IsReworded)
        );

        var sinceApproval = soFar.Skip(Math.Max(soFar.FindLastIndex(one => one.AsApproved is not null), 0));
        var waited = sinceApproval.Where(one => one != revision && one.Waited && !one.WentByItself).ToList();
        foreach (var earlier in waited)
        {
            Assert.That(revision.Terms, Is.EqualTo(earlier.Terms), "a setting changed after the month had waited");
            Assert.That(ChecksRun(revision), Is.SupersetOf(ChecksRun(earlier)));
        }

        RequireItsCorrectionsApproved(mail);
        count(waited.Count > 0 ? "clean after waiting" : "clean");
    }

    private void RequireItsCorrectionsApproved(MimeMessage mail)
    {
        var report = mail
            .Attachments.OfType<MimePart>()
            .Single(part => part.FileName!.EndsWith("report.pdf", StringComparison.Ordinal));
        var text = Editions.TextOfPdf(BytesOf(report));
        var unapproved = revisions
            .Where(one => one.Record.Restatement?.Month == one.Record.Month && one.Waited)
            .GroupBy(one => one.Record.Restatement!)
            .Where(same => same.All(one => one.AsApproved is null))
            .Select(same => Verifier.Reports.Exhibits.Labels.Correction(same.Key).Replace('\u00A0', ' '));
        Assert.That(unapproved.Where(note => text.Contains(note, StringComparison.Ordinal)), Is.Empty);
    }

    private sealed record Known(RevisionRecord Record, Findings Findings, Terms Terms, bool Waited)
    {
        public string Month => Display.Month(Record.Month);

        public Dictionary<string, byte[]>? AsApproved { get; set; }

        /// <summary>One that waited may still do so, when the correction that it waited for is approved.</summary>
        public bool WentByItself { get; set; }
    }
}
