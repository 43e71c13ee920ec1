using CsvHelper;

namespace Verifier.Reports.Data;

/// <summary>Rows of text as CSV, for a terminal or a pipe.</summary>
internal static class CsvFile
{
    private const int RowsAtATime = 4096;

    /// <summary>Keeps a spreadsheet from taking a name for a formula.</summary>
    public static string AsText(string text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;

    public static void Write(TextWriter output, IEnumerable<IReadOnlyList<string>> rows)
    {
        foreach (var some in rows.Chunk(RowsAtATime))
        {
            using var buffer = new MemoryStream();
            using (var csv = CsvWriter.Create(buffer, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true))
            {
                foreach (var row in some)
                {
                    foreach (var cell in row)
                    {
                        csv.WriteField(cell);
                    }

                    csv.EndRecord();
                }
            }

            output.Write(System.Text.Encoding.UTF8.GetString(buffer.ToArray()));
        }
    }
}
