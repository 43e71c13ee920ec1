using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake;
using Verifier.Intake.Books;
using Verifier.Intake.Drafts;
using Verifier.Intake.Kinds;
using Verifier.Intake.Layouts;
using Verifier.Ledger.Chain;
using Verifier.Reports.Data;
using Verifier.Workflow.Machine;

namespace Verifier.Workflow;

/// <summary>Shows how one file is understood, with no fund file.</summary>
internal static class ReadFile
{
    public static IEnumerable<InputKind> Kinds => InputKinds.All.Select(kind => kind.Kind);

    public static Reading Run(string path, InputKind kind, string? baseCurrency, Layout? layout)
    {
        var source = new Source(Party.Custodian, Path.GetFileName(path), kind);
        var options = new ReadOptions(source, new Symbols()) { BaseCurrency = baseCurrency, Layout = layout };
        return UserFiles.Open(path, file => BookReader.Read(file, options));
    }

    /// <summary>A book's records in the standard columns of its kind, under their header.</summary>
    public static IEnumerable<string[]> Rows(FileBook book)
    {
        var table = InputKinds.Of(book.Source.Kind).InStandardColumns(book);
        return StandardRows.Of(table.Columns, table.Rows);
    }

    public static void WriteLayout(string path, InputKind kind, string target)
    {
        var text = UserFiles.Open(path, file => StartingLayout.For(file, kind));
        if (File.Exists(target))
        {
            throw new RefusalException(target, "This file exists already, and is left as it is.", "Name a new file.");
        }

        WholeFile.Write(target, System.Text.Encoding.UTF8.GetBytes(text));
    }
}
