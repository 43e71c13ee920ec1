using Verifier.Core.Books;
using Verifier.Formatting;

namespace Verifier.Reports.Data;

/// <summary>Records as rows of text, with ISO dates and plain numbers.</summary>
internal static class StandardRows
{
    /// <summary>The first row is the header.</summary>
    public static IEnumerable<string[]> Of(IEnumerable<string> columns, IEnumerable<object?[]> rows) =>
        rows.Select(cells => Array.ConvertAll(cells, TextOf)).Prepend([.. columns]);

    private static string TextOf(object? cell) =>
        cell switch
        {
            LocalDate date => date == HoldingTable.Undated ? "" : Display.Date(date),
            decimal number => Display.Plain(number),
            _ => CsvFile.AsText(cell?.ToString() ?? ""),
        };
}
