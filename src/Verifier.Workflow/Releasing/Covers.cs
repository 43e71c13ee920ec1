using System.Text;
using Verifier.Intake.FundFiles;
using Verifier.Ledger.Records;
using Verifier.Reports.Letters.Templating;
using Verifier.Workflow.History;

namespace Verifier.Workflow.Releasing;

/// <summary>The mail that carries a letter or a report to the Ministry. It is stored before anyone reads it.</summary>
internal static class Covers
{
    public static CoverRecord Of(MailSettings mail, MailText text) =>
        new(mail.From, mail.Ministry, text.Subject, text.Plain, text.Html);

    /// <summary>Gives its hash, or none where no mail goes.</summary>
    public static string? Keep(this FundHistory history, CoverRecord? cover) =>
        cover is null ? null : history.Keep(LedgerJson.WriteBytes(cover));

    public static byte[] AsText(CoverRecord cover) =>
        Encoding.UTF8.GetBytes(
            $"From: {cover.From}\nTo: {string.Join(", ", cover.To)}\nSubject: {cover.Subject}\n\n{cover.Plain}"
        );
}
