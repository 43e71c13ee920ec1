using Verifier.Core.Results;
using Verifier.Reports.Workbooks.Grid;
using Verifier.Reports.Workbooks.Lists;
using Verifier.Reports.Workbooks.Workings;

namespace Verifier.Reports.Workbooks;

/// <summary>The workbook of two holdings files held against each other.</summary>
internal static class ComparisonWorkbook
{
    public static byte[] Write(Comparison comparison)
    {
        using var book = new Book(
            $"{Path.GetFileName(comparison.Ours.File)} against {Path.GetFileName(comparison.Theirs.File)}"
        );
        _ = new ValuesSheet(book, comparison.Currency.Code, comparison.Tolerances, comparison.Checks, []);
        PositionsSheet.Add(
            book,
            comparison.Currency.Code,
            comparison.Tolerances,
            comparison.Checks,
            comparison.Positions,
            comparison.PositionTotals
        );
        FaultsSheet.Add(book, comparison.Checks);
        var notes = NotesSheet.Add(book, NotesSheet.Of(comparison.Remarks));
        InputsSheet.Add(book, [comparison.Ours, comparison.Theirs], "The first is ours, and the second theirs.");
        var checks = new ChecksSheet(book, comparison.Currency.Code, comparison.Checks);
        var exceptions = ExceptionsSheet.Plain(book, comparison.Currency.Code, comparison.Checks);
        new SummarySheet(book, comparison.Currency.Code, comparison.Checks, exceptions, checks, notes).WriteComparison(
            comparison
        );
        return book.Save();
    }
}
