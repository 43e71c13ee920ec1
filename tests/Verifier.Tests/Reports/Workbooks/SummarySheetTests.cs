using ClosedXML.Excel;
using Verifier.Reports.Workbooks;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Reports.Workbooks;

internal sealed class SummarySheetTests
{
    private const string Altered = "Someone has changed figures in this workbook";

    // Ours is 1.236%.
    [TestCase(1.24, "Agreed, as far as it was checked")]
    [TestCase(1.23, "Noted: nothing broke")]
    [TestCase(1.22, "Break: 1 of")]
    public void The_banner_gives_the_months_status(decimal quoted, string verdict)
    {
        using var workbook = WorkbookOf(quoted);

        Assert.That(workbook.Worksheet("Summary").Cell("A3").GetText(), Does.StartWith(verdict));
    }

    [Test]
    public void What_was_not_checked_is_on_the_first_sheet()
    {
        using var workbook = WorkbookOf(quoted: 1.24m);

        Assert.That(SummaryOf(workbook), Does.Contain("What was not checked").And.Contain("Not run"));
    }

    [Test]
    public void A_figure_that_is_changed_afterwards_is_announced()
    {
        using var workbook = WorkbookOf(quoted: 1.22m);
        var asWritten = SummaryOf(workbook);

        var quote = workbook.Worksheet("Returns").Column("D").CellsUsed().First(cell => cell.Value.IsNumber);
        quote.Value = 1.24;
        workbook.RecalculateAllFormulas();

        using var all = Assert.EnterMultipleScope();
        Assert.That(asWritten, Does.Not.Contain(Altered));
        Assert.That(SummaryOf(workbook), Does.Contain(Altered).And.Contain("Break: 1 of"));
    }

    private static XLWorkbook WorkbookOf(decimal quoted)
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 100_000).Values(June, 101_236);
        fund.Manager.Values(May, 100_000).Values(June, 101_236).Quotes(quoted);
        return new XLWorkbook(new MemoryStream(MonthWorkbook.Write(fund.Verify().First(), "test")));
    }

    private static string SummaryOf(XLWorkbook workbook) =>
        string.Join('\n', workbook.Worksheet("Summary").CellsUsed().Select(cell => cell.GetString()));
}
