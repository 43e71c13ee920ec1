using ClosedXML.Excel;
using Verifier.Reports.Exhibits;
using Verifier.Tests.Support;

namespace Verifier.Tests.Reports.Exhibits;

internal sealed class PublicationTests
{
    private static readonly Figures Returns = new(
        "Returns",
        ["", "Ours", "Theirs"],
        [
            ["Equity", -1.234m, null],
            ["Bonds", new FormattedValue(2.5, Suffix: "*"), 2.5],
        ]
    );

    [Test]
    public void The_pages_round_a_figure_and_show_a_dash_for_one_that_is_lacking() =>
        Assert.That(Editions.TextOfPdf(FileOf("test.pdf")), Does.Contain("Equity −1.23 – Bonds 2.50* 2.50"));

    [Test]
    public void The_workbook_keeps_each_figure_as_a_number_even_with_a_mark()
    {
        using var workbook = new XLWorkbook(new MemoryStream(FileOf("test.xlsx")));

        var ours = workbook.Worksheet("Summary").Column("B").CellsUsed().Where(cell => cell.Value.IsNumber);
        Assert.That(ours.Select(cell => cell.GetDouble()), Is.EqualTo([-1.234, 2.5]));
    }

    private static byte[] FileOf(string name)
    {
        var files = new Publication("Test", [Returns]).Files("test", letterhead: [], Instant.FromUtc(2024, 1, 1, 0, 0));
        return files.Single(file => file.Name == name).Content;
    }
}
