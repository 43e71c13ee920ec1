using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Reports.Workbooks.Grid;
using Verifier.Reports.Workbooks.Lists;
using Verifier.Reports.Workbooks.Workings;

namespace Verifier.Reports.Workbooks;

/// <summary>The workbook of two holdings files held against each other.</summary>
internal static class ComparisonWorkbook
{
    public static byte[] Write(Comparison comparison)
    {
        var currency = comparison.Currency.Code;
        var tolerances = comparison.Tolerances;
        var checks = comparison.Checks;
        var ourFile = Path.GetFileName(comparison.Ours.File);
        var theirFile = Path.GetFileName(comparison.Theirs.File);
        using var book = new Book($"{ourFile} against {theirFile}");

        _ = new ValuesSheet(book, currency, tolerances, checks, portfolios: []);
        var rows = ReviewRow.Of(comparison.Exceptions, checks);
        var positions = new PositionsSheet(
            book,
            currency,
            tolerances,
            checks,
            comparison.Positions,
            comparison.PositionTotals,
            rows
        );
        AlignedSheet.Add(book, comparison.Alignments);
        FaultsSheet.Add(book, checks);
        var notes = NotesSheet.Add(book, NotesSheet.Of(comparison.Remarks));
        InputsSheet.Add(book, [comparison.Ours, comparison.Theirs], "The first is ours, and the second theirs.");

        var allChecks = new ChecksSheet(book, currency, checks);
        var exceptions = ExceptionsSheet.Plain(book, comparison, rows, positions);
        new SummarySheet(book, currency, checks, exceptions, allChecks, notes).WriteComparison(comparison);
        return book.Save();
    }
}
