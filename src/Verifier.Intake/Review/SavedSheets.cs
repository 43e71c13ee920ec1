using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Intake.Review;

/// <summary>A row's cells as they were saved: text, a number, a date, an error or nothing.</summary>
internal sealed record SavedRow(int Line, object?[] Cells)
{
    public object? this[int column] => Cells.ElementAtOrDefault(column);

    public string Text(int column) =>
        this[column] switch
        {
            DateTime date => Display.Date(LocalDate.FromDateTime(date)),
            var value => (Convert.ToString(value, CultureInfo.InvariantCulture) ?? "").ReplaceLineEndings("\n").Trim(),
        };

    public List<int> ColumnsNamed(string title) =>
        [
            .. Enumerable
                .Range(0, Cells.Length)
                .Where(column => Text(column).Equals(title, StringComparison.OrdinalIgnoreCase)),
        ];
}

/// <summary>Reads named sheets of a workbook whole, with their hidden and filtered rows.</summary>
internal static class SavedSheets
{
    static SavedSheets() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Dictionary<string, List<SavedRow>> Read(string file, byte[] content, params string[] names)
    {
        var sheets = new Dictionary<string, List<SavedRow>>(StringComparer.OrdinalIgnoreCase);
        try
        {
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(content));
            do
            {
                if (names.Contains(reader.Name, StringComparer.OrdinalIgnoreCase))
                {
                    sheets[reader.Name] = Rows(reader);
                }
            } while (reader.NextResult());
        }
        catch (InvalidPasswordException)
        {
            throw new RefusalException(file, "The workbook is locked with a password.", "Save a copy without one.");
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // A damaged file fails in the zip, the XML or the reader, each with exceptions of its own.
            throw new RefusalException(
                file,
                "It cannot be read as an Excel workbook.",
                "Open it, and save it again as .xlsx."
            );
        }

        return sheets;
    }

    private static List<SavedRow> Rows(IExcelDataReader reader)
    {
        var rows = new List<SavedRow>();
        for (var line = 1; reader.Read(); line++)
        {
            object?[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(column => Cell(reader, column))];
            if (cells.Any(cell => cell is not null))
            {
                rows.Add(new SavedRow(line, cells));
            }
        }

        return rows;
    }

    private static object? Cell(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            int whole => (double)whole,
            var value => value,
        };
}
