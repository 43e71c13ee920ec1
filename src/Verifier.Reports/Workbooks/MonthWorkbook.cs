using Verifier.Core.Review;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using Verifier.Reports.Workbooks.Lists;
using Verifier.Reports.Workbooks.Workings;

namespace Verifier.Reports.Workbooks;

/// <summary>The workbook in which operations staff work through a month.</summary>
internal static class MonthWorkbook
{
    /// <param name="edition">The month.</param>
    /// <param name="fundId">Kept in the workbook, so that a review cannot be handed in to another fund.</param>
    public static byte[] Write(Edition edition, string fundId)
    {
        var findings = edition.Findings;
        using var book = new Book($"{findings.Fund}, {SheetWords.Of(findings.Month)}");
        var values = new ValuesSheet(
            book,
            findings.Currency.Code,
            findings.Tolerances,
            findings.Checks,
            findings.Portfolios
        );
        var flows = new FlowsSheet(book, findings);
        var calculation = new CalculationSheet(book, findings, values, flows);
        var returns = new ReturnsSheet(book, findings, calculation, new BenchmarksSheet(book, findings));
        BridgesSheet.Add(book, findings, returns);
        YearSheet.Add(book, findings, returns);
        TransfersSheet.Add(book, findings, flows);
        PositionsSheet.Add(
            book,
            findings.Currency.Code,
            findings.Tolerances,
            findings.Checks,
            findings.Positions,
            findings.PositionTotals
        );
        LimitsSheet.Add(book, findings);
        FaultsSheet.Add(book, findings.Checks);
        var notes = NotesSheet.Add(book, NotesSheet.Of(edition));
        InputsSheet.Add(
            book,
            findings.Inputs,
            $"Written by Verifier {edition.Version}. Head of the ledger: {edition.Anchor}"
        );
        var checks = new ChecksSheet(book, findings.Currency.Code, findings.Checks);
        var exceptions = ExceptionsSheet.ForReview(book, edition, fundId);
        new SummarySheet(book, findings.Currency.Code, findings.Checks, exceptions, checks, notes).WriteMonth(edition);
        return book.Save();
    }
}
