using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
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
            widths: [24, 10, 13, 14, 15, 11, 10, 66]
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
                : benchmarks.ReturnOf(BenchmarkOf(portfolio));
        if (inBase is null || basis != ReturnBasis.Basket)
        {
            return inBase;
        }

        return benchmarks.BasketMove is { } move ? $"((100+{inBase})/(100+{move})-1)*100" : null;
    }

    private string? BenchmarkOf(string portfolio) =>
        findings.Portfolios.FirstOrDefault(month => month.Portfolio.Name.Code == portfolio)?.Portfolio.Benchmark;

    private void AddTable(Control control, string heading, string ours, string theirs)
    {
        sheet.Heading(heading);
        sheet.Header("Portfolio", "Basis", ours, theirs, "Difference, bp", "Limit, bp", "Test", "Remark");
        foreach (var check in findings.Checks.Where(check => check.Control == control))
        {
            var row = sheet.Add(Cells(check, sheet.Next));
            rows[check.Id] = row;
            book.TestedAt(check, sheet, 'G', row);
        }
    }

    private Entry[] Cells(Check check, int row)
    {
        var measure = check.Control == Control.BenchmarkReturn ? Measure.Benchmark : Measure.Portfolio;
        var basis = check.Basis ?? ReturnBasis.Base;

        // Our figure is worth showing even where theirs is lacking.
        var computed = findings.Return(new PortfolioId(check.Subject), measure, basis, ReturnPeriod.Month);
        var ours = Live(FormulaOf(check.Subject, measure, basis), Percent, check.Ours ?? computed?.Pct.Value);

        // Index divergence holds two figures of ours against each other. The others take a figure that the manager
        // quotes.
        var isQuoted = check.Control != Control.IndexDivergence;
        var theirs = isQuoted
            ? Number(check.Theirs, Percent).AsInput()
            : Live(FormulaOf(check.Subject, Measure.Benchmark, basis), Percent, check.Theirs);
        var ifWithin = isQuoted ? Formulas.NotedIfQuotedApart($"C{row}", $"D{row}") : null;
        var causes = isQuoted && check.Differs ? SheetWords.MainCauses(check, "; ") : "";
        return
        [
            check.Subject,
            SheetWords.Of(basis, findings.Currency.Code),
            ours,
            theirs,
            Live(Formulas.BasisPoints($"C{row}", $"D{row}"), BasisPoints, check.Difference),
            Number(check.Limit, BasisPoints).AsInput(),
            Formulas.Test(check, $"E{row}", $"F{row}", ifWithin),
            SheetWords.Join(SheetWords.Caveat(check), causes),
        ];
    }
}
