using ClosedXML.Excel;
using Verifier.Reports.Workbooks.Grid;

namespace Verifier.Tests.Reports.Workbooks.Grid;

internal sealed class EntryTests
{
    [TestCase("=1+1")]
    [TestCase("+47 Shipping")]
    [TestCase("@Home")]
    [TestCase("'t Hooft")]
    [TestCase("00123")]
    public void Text_from_a_file_stays_the_same_text(string text)
    {
        var cell = Saved(Entry.Id(text));

        Assert.That((cell.HasFormula, cell.Value.IsText, cell.GetText()), Is.EqualTo((false, true, text)));
    }

    [Test]
    public void A_formula_that_gives_the_finding_is_kept() =>
        Assert.That(Saved(Entry.Live("1+2", Entry.Cents, figure: 3)).FormulaA1, Is.EqualTo("1+2"));

    [Test]
    public void A_formula_that_contradicts_the_finding_gives_way_to_it()
    {
        var cell = Saved(Entry.Live("1+2", Entry.Cents, figure: 4));

        Assert.That((cell.HasFormula, cell.GetDouble()), Is.EqualTo((false, 4.0)));
    }

    [Test]
    public void A_figure_that_is_lacking_is_an_empty_cell_and_no_zero() =>
        Assert.That(Saved(Entry.Live("1+2", Entry.Cents, figure: null)).IsEmpty(), Is.True);

    private static IXLCell Saved(Entry entry)
    {
        using var book = new Book("Test");
        book.Add("Sheet", widths: [20]).Add(entry);
        return new XLWorkbook(new MemoryStream(book.Save())).Worksheet("Sheet").Cell("A1");
    }
}
