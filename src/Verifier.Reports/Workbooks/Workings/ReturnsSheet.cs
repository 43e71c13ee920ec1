using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Workings;

/// <summary>The month's returns against the manager's, and each portfolio against its benchmark.</summary>
internal sealed class ReturnsSheet
{
    private readonly Book book;
    private readonly Findings findings;
    private readonly CalculationSheet calculation;
    private readonly BenchmarksSheet benchmarks;
    private readonly Sheet sheet;
    private readonly Dictionary<string, int> rows = [];

    public ReturnsSheet(Book book, Findings findings, CalculationSheet calculation, BenchmarksSheet benchmarks)
    {
        (this.book, this.findings, this.calculation, this.benchmarks) = (book, findings, calculation, benchmarks);
        sheet = book.Add(
            Tabs.Returns,
            "Ours come from Calculation and Benchmarks, and Bridges explains the differences. "
                + "Noted means within the limit, but different at two decimals.",
            24,
            10,
            13,
            14,
            15,
            11,
            10,
            66
        );
        AddTable(Control.Return, "Portfolio returns", "Ours, %", "Theirs, %");
        AddTable(Control.BenchmarkReturn, "Benchmark returns", "Ours, %", "Theirs, %");
        AddTable(
            Control.IndexDivergence,
            "Index divergence: our return against our own benchmark return",
            "Portfolio, %",
            "Benchmark, %"
        );
    }

    /// <summary>The cells with a return check's figures.</summary>
    public (string Ours, string Theirs) CellsOf(Check check) =>
        (sheet.At('C', rows[check.Id]), sheet.At('D', rows[check.Id]));

    /// <summary>A formula for our return of the month, where there is one.</summary>
    public string? FormulaOf(string portfolio, Measure measure, ReturnBasis? basis)
    {
        var inBase =
            measure == Measure.Portfolio
                ? calculation.ReturnOf(portfolio)
                : benchmarks.ReturnOf(
                    findings
                        .Portfolios.FirstOrDefault(month => month.Portfolio.Name.Code == portfolio)
                        ?.Portfolio.Benchmark
                );
        return basis != ReturnBasis.Basket ? inBase
            : inBase is not null && benchmarks.BasketMove is { } move ? $"((100+{inBase})/(100+{move})-1)*100"
            : null;
    }

    private void AddTable(Control control, string heading, string ours, string theirs)
    {
        sheet.Heading(heading);
        sheet.Header("Portfolio", "Basis", ours, theirs, "Difference, bp", "Limit, bp", "Test", "Remark");
        foreach (var check in findings.Checks.Where(check => check.Control == control))
        {
            var row = rows[check.Id] = sheet.Next;
            var isQuoted = control != Control.IndexDivergence;
            var (measure, basis) = (
                control == Control.BenchmarkReturn ? Measure.Benchmark : Measure.Portfolio,
                check.Basis ?? ReturnBasis.Base
            );

            // Our figure is worth showing even where theirs is lacking.
            var figure = check.Ours
                ?? findings.Return(new PortfolioId(check.Subject), measure, basis, ReturnPeriod.Month)?.Pct.Value;
            sheet.Add(
                check.Subject,
                SheetWords.Of(basis, findings.Currency.Code),
                Live(FormulaOf(check.Subject, measure, basis), Percent, figure),
                isQuoted
                    ? Number(check.Theirs, Percent).AsInput()
                    : Live(FormulaOf(check.Subject, Measure.Benchmark, basis), Percent, check.Theirs),
                Live(Formulas.BasisPoints($"C{row}", $"D{row}"), BasisPoints, check.Difference),
                Number(check.Limit, BasisPoints).AsInput(),
                Formulas.Test(
                    check,
                    $"E{row}",
                    $"F{row}",
                    isQuoted ? Formulas.NotedIfQuotedApart($"C{row}", $"D{row}") : null
                ),
                SheetWords.Join(
                    SheetWords.Caveat(check),
                    isQuoted && check.Differs ? SheetWords.MainCauses(check, "; ") : ""
                )
            );
            book.TestedAt(check, sheet, 'G', row);
        }
    }
}
