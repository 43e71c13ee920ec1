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
}
