using Verifier.Core.Review;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using Verifier.Reports.Workbooks.Lists;
using Verifier.Reports.Workbooks.Proofs;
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
        var currency = findings.Currency.Code;
        var tolerances = findings.Tolerances;
        var checks = findings.Checks;
        using var book = new Book($"{findings.Fund}, {SheetWords.Of(findings.Month)}");

        // A sheet of workings is handed those that its formulas read.
        var values = new ValuesSheet(book, currency, tolerances, checks, findings.Portfolios);
        var flows = new FlowsSheet(book, findings);
        var calculation = new CalculationSheet(book, findings, values, flows);
        var benchmarks = new BenchmarksSheet(book, findings);
        var returns = new ReturnsSheet(book, findings, calculation, benchmarks);
        BridgesSheet.Add(book, findings, returns);
        YearSheet.Add(book, findings, returns);
        TransfersSheet.Add(book, findings, flows);

        var rows = ReviewRow.Of(findings.Exceptions, checks);
        var positions = new PositionsSheet(
            book,
            currency,
            tolerances,
            checks,
            findings.Positions,
            findings.PositionTotals,
            rows
        );
        AlignedSheet.Add(book, findings.Alignments);
        LimitsSheet.Add(book, findings);
        FaultsSheet.Add(book, checks);
        if (findings.Proofs is { } proofs)
        {
            CorrectionsSheet.Add(book, findings, proofs, calculation);
            PricesSheet.Add(book, findings, proofs);
            CashSheet.Add(book, findings, proofs);
            IncomeSheet.Add(book, findings, proofs);
        }

        var notes = NotesSheet.Add(book, NotesSheet.Of(edition));
        var writtenBy = $"Written by Verifier {edition.Version}. Head of the ledger: {edition.Anchor}";
        InputsSheet.Add(book, findings.Inputs, writtenBy);

        // These link to the rows on which the checks were worked out, so they come last.
        var allChecks = new ChecksSheet(book, currency, checks);
        var exceptions = ExceptionsSheet.ForReview(book, edition, fundId, rows, positions);
        new SummarySheet(book, currency, checks, exceptions, allChecks, notes).WriteMonth(edition);
        return book.Save();
    }
}
