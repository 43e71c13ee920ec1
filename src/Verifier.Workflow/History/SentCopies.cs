using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;

namespace Verifier.Workflow.History;

/// <summary>Keeps on disk what the Ministry was sent, once a later revision has taken its place.</summary>
internal static class SentCopies
{
    public static void Keep(FundHistory history, string outFolder, int revision, IEnumerable<StoredFile> documents)
    {
        foreach (var document in documents)
        {
            var path = Path.Combine(outFolder, "sent", Documents.NameInRevision(document, revision));
            if (!File.Exists(path))
            {
                WholeFile.Fill(path, history.Ledger.BlobOf(document.Hash).UnpackTo);
            }
        }
    }
}
