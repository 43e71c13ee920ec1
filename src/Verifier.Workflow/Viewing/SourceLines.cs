using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Ledger.Records;
using Verifier.Workflow.History;
using Verifier.Workflow.Machine;

namespace Verifier.Workflow.Viewing;

/// <summary>The text is none for a workbook, an archive, and a file that is too large to open for a page.</summary>
internal sealed record SourceLine(int Number, string? Text);

/// <summary>
/// The lines of one file that are evidence. The source is none if the revision has no file of that name.
/// </summary>
internal sealed record SourceLines(string File, Source? Source, string? FirstLine, IReadOnlyList<SourceLine> Lines)
{
    private const int MostBytes = 32 << 20,
        MostLetters = 600;

    /// <summary>From the ledger's copies, so they are the lines that were verified.</summary>
    public static IReadOnlyList<SourceLines> Of(
        IEnumerable<Origin> evidence,
        RevisionRecord revision,
        FundHistory history
    )
    {
        var inputs = revision.Inputs.Concat(revision.OpeningInputs).ToList();
        return [.. evidence.Distinct().GroupBy(origin => origin.File, origin => origin.Line).Select(InFile)];

        SourceLines InFile(IGrouping<string, int> numbers)
        {
            // A file inside an archive is named after that archive.
            var input = inputs.Find(one => one.Path == numbers.Key)
                ?? inputs.Find(one => numbers.Key.StartsWith(one.Path, StringComparison.Ordinal));
            var texts = input is null ? [] : TextsIn(input, [1, .. numbers], history);
            return new SourceLines(
                numbers.Key,
                input?.Source,
                numbers.Contains(1) ? null : texts.GetValueOrDefault(1),
                [.. numbers.Order().Select(number => new SourceLine(number, texts.GetValueOrDefault(number)))]
            );
        }
    }

    private static Dictionary<int, string> TextsIn(StoredInput input, HashSet<int> numbers, FundHistory history)
    {
        var blob = history.Ledger.BlobOf(input.Hash);
        if (blob.Length > MostBytes || !IsText(blob.Unpack(), out var text))
        {
            return [];
        }

        var texts = new Dictionary<int, string>();
        using var reader = new StringReader(text);
        for (var number = 1; texts.Count < numbers.Count && reader.ReadLine() is { } line; number++)
        {
            if (numbers.Contains(number))
            {
                texts[number] = line.Length > MostLetters ? line[..MostLetters] + "…" : line;
            }
        }

        return texts;
    }

    // A page of HTML or XML may be read as a sheet, whose row numbers are not its lines.
    private static bool IsText(byte[] content, out string text)
    {
        const int Sample = 4_096;
        text = UserFiles.Text(content);
        var start = text.AsSpan(0, Math.Min(text.Length, Sample));
        return !start.Contains('\0') && !start.TrimStart().StartsWith('<') && !start.StartsWith('\u001F');
    }
}
