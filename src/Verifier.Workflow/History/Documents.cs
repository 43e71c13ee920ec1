using Verifier.Ledger.Records;

namespace Verifier.Workflow.History;

/// <summary>The names of an edition's documents.</summary>
internal static class Documents
{
    public const string Result = "result.json",
        Differences = "differences.csv",
        Workbook = "exceptions.xlsx",
        Report = "report.pdf",
        Letter = "letter.pdf";

    /// <summary>The mail that waits, with its recipients, for an approver who is not at the desk.</summary>
    public const string Mail = "mail.txt";

    public static IReadOnlyList<string> ForMinistry { get; } = [Letter, Report];

    public static IReadOnlyList<string> ForOperations { get; } = [Workbook, Report, Letter];

    /// <summary>Those of the named documents that there are, in the order of their names.</summary>
    public static List<StoredFile> Among(IReadOnlyList<StoredFile> documents, IEnumerable<string> names) =>
        [.. names.SelectMany(name => documents.Where(document => document.Path == name))];

    public static string NameInRevision(StoredFile document, int revision) => Marked(document, $"revision-{revision}");

    /// <summary>For a copy that someone has changed, so that it now has the given hash.</summary>
    public static string NameWhenEdited(StoredFile document, string hash) => Marked(document, $"edited-{hash[..8]}");

    private static string Marked(StoredFile document, string mark) =>
        $"{Path.GetFileNameWithoutExtension(document.Path)}.{mark}{Path.GetExtension(document.Path)}";
}
