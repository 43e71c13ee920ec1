using Verifier.Core.Values;
using Verifier.Intake.Review;
using Verifier.Ledger.Chain;
using Verifier.Ledger.Records;
using Verifier.Workflow.History;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Months;

/// <summary>
/// Brings a month's output folder in line with its latest edition, and destroys nothing that a person has written.
/// </summary>
internal sealed class OutFolder(FundWorkspace workspace, FundHistory history, YearMonth month, List<string> notices)
{
    private readonly string folder = workspace.OutFolder(month);
    private readonly IReadOnlyList<EditionRecord> editions =
    [
        .. history.All<EditionRecord>(EntryKinds.Edition, month).Select(edition => edition.Body),
    ];

    /// <summary>Gives the paths of the current documents.</summary>
    public IReadOnlyList<string> Sync()
    {
        Directory.CreateDirectory(folder);
        var latest = editions[^1];
        KeepWhatWasSent(before: latest.Revision);
        string[] optional = [Documents.Letter, Documents.Mail];
        foreach (var name in optional.Except(latest.Documents.Select(document => document.Path)))
        {
            var path = Path.Combine(folder, name);
            if (File.Exists(path) && IsOurs(HashOf(path)))
            {
                File.Delete(path);
            }
        }

        // result.json comes last, so that a program that waits for it finds the rest in place.
        var inOrder = latest.Documents.OrderBy(document => document.Path == Documents.Result);
        return [.. inOrder.Select(document => Place(document, latest.Revision))];
    }

    private void KeepWhatWasSent(int before)
    {
        var sent = history.Releases(month).Select(release => release.Body).Where(revision => revision.TellsMinistry);
        foreach (var number in sent.Select(revision => revision.Number).Where(number => number < before))
        {
            var documents = editions.Last(edition => edition.Revision == number).Documents;
            SentCopies.Keep(history, folder, number, Documents.Among(documents, Documents.ForMinistry));
        }
    }

    private string Place(StoredFile document, int revision)
    {
        var path = Path.Combine(folder, document.Path);
        if (!File.Exists(path))
        {
            Write(document, path);
            return path;
        }

        var found = HashOf(path);
        if (found == document.Hash)
        {
            return path;
        }

        var isEdited = !IsOurs(found);
        if (isEdited && document.Path == Documents.Workbook)
        {
            return IsOfRevision(path, revision) ? path : PlaceBeside(document, revision, "has been edited");
        }

        if (found is null || IsOpenInOffice(document.Path))
        {
            return PlaceBeside(document, revision, "is open in another program");
        }

        if (isEdited)
        {
            var aside = Documents.NameWhenEdited(document, found);
            File.Move(path, Path.Combine(folder, aside), overwrite: true);
            notices.Add($"{path} had been changed. It is kept as {aside}, and the ledger's copy takes its place.");
        }

        Write(document, path);
        return path;
    }

    private string PlaceBeside(StoredFile document, int revision, string why)
    {
        var name = Documents.NameInRevision(document, revision);
        var path = Path.Combine(folder, name);
        if (!File.Exists(path) || IsOurOutdatedCopy())
        {
            Write(document, path);
            var usual = Path.Combine(folder, document.Path);
            notices.Add($"{usual} {why}, so revision {revision} is beside it as {name}.");
        }

        return path;

        bool IsOurOutdatedCopy()
        {
            var found = HashOf(path);
            return found != document.Hash && IsOurs(found) && !IsOpenInOffice(name);
        }
    }

    private void Write(StoredFile document, string path) =>
        WholeFile.Fill(path, history.Ledger.BlobOf(document.Hash).UnpackTo);

    /// <summary>The name with a mark before its extension, as in letter.revision-2.pdf.</summary>
    private bool IsOurs(string? hash) =>
        editions.Any(edition => edition.Documents.Any(document => document.Hash == hash));

    // Excel and LibreOffice each leave a marker beside a file that they have open.
    private bool IsOpenInOffice(string name) =>
        File.Exists(Path.Combine(folder, "~$" + name)) || File.Exists(Path.Combine(folder, $".~lock.{name}#"));

    private static bool IsOfRevision(string path, int revision)
    {
        try
        {
            return ReviewReader.Read(path, UserFiles.Read(path, path)).Revision == revision;
        }
        catch (RefusalException)
        {
            return false;
        }
    }

    /// <summary>None while another program holds the file.</summary>
    private static string? HashOf(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            return Blob.HashOf(file);
        }
        catch (IOException)
        {
            return null;
        }
    }
}
