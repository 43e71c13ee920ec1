using ClosedXML.Excel;
using Verifier.Core.Exceptions;
using Verifier.Reports.Workbooks;
using Verifier.Tests.Core.Proving;
using Verifier.Tests.Support;

namespace Verifier.Tests.Reports.Workbooks;

/// <summary>The sheets of the proofs are formulas, and give the findings' figures.</summary>
internal sealed class ProofSheetsTests
{
    private static readonly NoisyFund Fund = new(
        [.. Enumerable.Repeat((100, 10_000, 200), NoisyFund.Count)],
        [],
        [
            new Plant(Slip.Price, Blame.Both, 0.1m, IsMended: false) { At = 0 },
            new Plant(Slip.IncomeShort, Blame.Custodian, 0.2m, IsMended: false) { At = 3 },
            new Plant(Slip.CashGap, Blame.Custodian, 0.1m, IsMended: false) { At = 1 },
            new Plant(Slip.FlowAsIncome, Blame.Custodian, 0, IsMended: false) { At = 4 },
        ]
    );

    [Test]
    public void Each_gives_its_figure_by_formula([Values] bool isRecalculated)
    {
        var june = Fund.Write().Verify();
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["june.xlsx"], MonthWorkbook.Write(june.First(), "fund"));
        if (isRecalculated)
        {
            LibreOffice.Resave(folder["june.xlsx"]);
        }

        using var workbook = new XLWorkbook(folder["june.xlsx"]);
        decimal Live(string sheet, string rowWith, string column)
        {
            var cell = workbook
                .Worksheet(sheet)
                .CellsUsed()
                .First(one => !one.HasFormula && one.GetString() == rowWith)
                .WorksheetRow()
                .Cell(column);
            Assert.That(cell.HasFormula, Is.True, $"{sheet} {cell.Address}");
            return (decimal)cell.CachedValue.GetNumber();
        }

        // 12,500 shares at a tenth above 102; a fifth of 10,000 × 2.5 × 85%; a tenth of 777,777.
        using var all = Assert.EnterMultipleScope();
        Assert.That(Live("Prices", "Alder Group plc", "O"), Is.EqualTo(127_500));
        Assert.That(Live("Income", "Damson Group plc", "L"), Is.EqualTo(-4_250));
        Assert.That(Live("Cash", "USD", "I"), Is.EqualTo(-77_777.7m));
        Assert.That(
            Live("Corrections", "Corrected return", "G"),
            Is.EqualTo(june.Conclusion().CorrectedPct).Within(0.000_000_1m)
        );
    }
}
