using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using CsvHelper;
using Verifier.Core.Values;
using Verifier.Intake.Files;

namespace Verifier.Intake.Grids;

internal sealed class TextFormat : ITableFormat
{
    public IReadOnlyList<string> Names => ["CSV", "TSV"];

    public bool Recognises(FileContent content) => content.IsText;

    public IEnumerable<Sheet> Sheets(FileContent content, char? separator) =>
        TextGrid.Sheets(content.File, content.Encoding, separator);
}

/// <summary>
/// Separated text. Cells stay bytes until someone wants them as text, so no pass is needed to tell UTF-8 from a code
/// page.
/// </summary>
internal sealed class TextGrid : Grid
{
    private static readonly (char Mark, string Name)[] Separators =
    [
        (',', "commas"),
        (';', "semicolons"),
        ('\t', "tabs"),
        ('|', "bars"),
    ];

    private readonly string file;
    private readonly BoundedStream stream;
    private readonly CsvReader reader;
    private CsvMalformedReason? malformed;

    private TextGrid(InputFile input, Encoding? encoding, char separator)
    {
        file = input.Name;
        Separator = separator;
        stream = new BoundedStream(input.Open(), file, InputLimits.UnpackedSize);
        reader = CsvReader.Create(
            stream,
            new CsvReaderOptions
            {
                Separator = separator,
                HasHeader = false,
                SkipEmptyLines = false,
                TrackLineNumbers = true,
                TrimWhitespace = true,
                TrimInsideQuotes = true,
                MaxRecordSize = InputLimits.LineBytes,
                Encoding = encoding,
                OnMalformedRecord = record => malformed = record.Reason,
            }
        );
    }

    public override char? Separator { get; }

    public override bool EndsMidLine => stream.LastByte is not ((byte)'\n' or (byte)'\r' or 0x1A);

    public static IEnumerable<Sheet> Sheets(InputFile file, Encoding? encoding, char? separator)
    {
        var candidates = separator is { } given ? [(given, $"\"{given}\"")] : Separators;
        var text = encoding is null ? "text" : $"text in {encoding.WebName}";
        return candidates.Select(one => new Sheet(null, $"{text}, separated by {one.Name}", () =>
            new TextGrid(file, encoding, one.Mark)
        ));
    }

    public override bool Next()
    {
        malformed = null;
        try
        {
            if (!reader.Read())
            {
                return false;
            }
        }
        catch (CsvFormatException)
        {
            throw new RefusalException(
                file,
                $"The line is over the limit of {InputLimits.LineBytes >> 20} MB, or a quote is left open.",
                "Check that it is the right file.",
                Line + 1
            );
        }

        InputLimits.LineCount.Check(reader.LineNumber, file);
        StartRow((int)reader.LineNumber);
        if (malformed is not null)
        {
            RefuseOpenQuote();
        }

        var width =
            reader.FieldCount <= InputLimits.Columns ? reader.FieldCount : throw InputLimits.TooWide(file, Line);
        AppendCells(width);
        return true;
    }

    public override void Dispose()
    {
        reader.Dispose();
        stream.Dispose();
    }

    // The line is copied once. Only a cell that has quotes or spaces to lose is decoded and copied again.
    private void AppendCells(int width)
    {
        var line = reader.RawRecord;
        var start = Keep(line);
        for (var column = 0; column < width; column++)
        {
            var raw = reader.GetRawSpan(column);

            // This is Span.Overlaps, which as a call takes a fiftieth of a large file's time.
            var offset = (nuint)
                Unsafe.ByteOffset(ref MemoryMarshal.GetReference(line), ref MemoryMarshal.GetReference(raw));
            if (raw is [> (byte)'"', ..] and [.., > (byte)'"'] && offset < (nuint)line.Length)
            {
                Append(start + (int)offset, raw.Length);
            }
            else
            {
                Append(reader.GetSpan(column));
            }
        }
    }

    // A stray quote within one line is only text (5" pipes). One that reaches over a line end has swallowed rows.
    private void RefuseOpenQuote()
    {
        if (malformed == CsvMalformedReason.UnterminatedQuote || reader.RawRecord.ContainsAny((byte)'\n', (byte)'\r'))
        {
            throw new RefusalException(file, "A quote is opened here and not closed.", Remedies.CutShort, Line);
        }
    }
}
