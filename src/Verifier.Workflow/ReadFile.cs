using Verifier.Core;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Intake;
using Verifier.Intake.Books;
using Verifier.Intake.Drafts;
using Verifier.Intake.Layouts;

namespace Verifier.Workflow;

/// <summary>Shows how one file is understood, with no fund file.</summary>
internal static class ReadFile
{
    public static Reading Run(string path, InputKind kind, string? baseCurrency, Layout? layout) => UserFiles.Open(path, file => BookReader.Read(
        file,
        new ReadOptions(new Source(Party.Custodian, Path.GetFileName(path), kind), new Symbols()) { BaseCurrency = baseCurrency, Layout = layout }));

    public static void WriteLayout(string path, InputKind kind, string target)
    {
        var text = UserFiles.Open(path, file => StartingLayout.For(file, kind));
        if (File.Exists(target))
        {
            throw new RefusalException(target, "This file exists already, and is left as it is.", "Name a new file.");
        }

        Ledger.WholeFile.Write(target, System.Text.Encoding.UTF8.GetBytes(text));
    }
}
