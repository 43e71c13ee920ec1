using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.Readings;

namespace Verifier.Tests.Intake.Workbooks;

internal sealed class WorkbookTests
{
    private const string EndOfRows = "</x:sheetData>";

    private const string WebPage =
        "<html><body><p>Holdings</p><table><tr><th>Name<th colspan=2>Market Value<th>Quantity"
        + "<tr><td>Rope &amp; Sail<td>1,250.50<td><td>3<tr><td>Birch<td>7<td><td>1</table></body></html>";

    private static readonly byte[] Plain = Sheets.Saved("== S\nsecurity|market_value\nA|5");

    private static byte[] Binary => File.ReadAllBytes(TempFolder.Kept("fixtures/tables/binary.xls"));

    [Test]
    public void An_error_and_a_formula_with_no_saved_value_are_refused()
    {
        Assert.That(
            Refusal(With(sheet => sheet.Cell(2, 2).Value = XLError.DivisionByZero)),
            Does.Contain("line 2").And.Contain("#DIV/0!")
        );
        Assert.That(
            Refusal(Edited(Plain, text => text.Replace("<x:v>5</x:v>", "<x:f>2+3</x:f>", StringComparison.Ordinal))),
            Does.Contain("no saved value")
        );
    }

    [Test]
    public void A_binary_workbook_is_read_and_its_errors_are_not_taken_for_empty_cells()
    {
        Assert.That(
            Figures(Read(Binary, layout: "sheet: Sound"), "security market_value"),
            Is.EqualTo("A 500 | B 70.5")
        );
        Assert.That(Refusal(Binary, layout: "sheet: Faulty"), Does.Contain("line 3").And.Contain("#DIV/0!"));
    }

    [Test]
    public void A_binary_workbook_that_is_cut_is_refused_or_whole_and_a_garbled_one_never_crashes()
    {
        var (whole, random) = (Binary, new Random(1));
        foreach (var length in Enumerable.Range(0, 200).Select(_ => random.Next(whole.Length)))
        {
            string? records = null;
            var outcome = Damage.Outcome(() =>
                records = Figures(Read(whole[..length], layout: "sheet: Sound"), "security market_value")
            );
            Assert.That(
                outcome ?? (object?)records,
                Is.TypeOf<RefusalException>().Or.EqualTo("A 500 | B 70.5"),
                $"cut at {length}"
            );
        }

        foreach (var number in Enumerable.Range(0, 1_000))
        {
            byte[] garbled = [.. whole.Select(one => random.Next(1_000) == 0 ? (byte)random.Next(256) : one)];
            Assert.That(
                Damage.Outcome(() => Read(garbled, layout: "sheet: Sound")),
                Is.Null.Or.TypeOf<RefusalException>().And.Message.StartsWith("file.csv"),
                $"version {number}"
            );
        }
    }

    [TestCase("0.00%", 0.0125)]
    [TestCase("0.00\"%\"", 1.25)]
    [TestCase("0.00\\%", 1.25)]
    public void A_per_cent_sign_in_a_format_scales_the_cell_only_if_it_is_no_literal(string format, double stored)
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet();
        sheet
            .Cell(1, 1)
            .InsertData(new object[][] { ["month", "portfolio", "return_pct"], ["2024-01", "total", stored] });
        sheet.Cell(2, 3).Style.NumberFormat.Format = format;
        Assert.That(Figures(Read(Sheets.Of(workbook), InputKind.Returns), "return_pct"), Is.EqualTo("1.25"));
    }

    [Test]
    public void A_table_that_goes_on_in_the_next_sheet_is_refused_until_a_layout_lists_both()
    {
        var content = Sheets.Saved("== One\nsecurity|market_value\nA|5\n== Two\nB|7");
        Assert.That(Refusal(content), Does.Contain("sheet: [\"One\", \"Two\"]"));
        Assert.That(
            Figures(Read(content, layout: "sheet: [One, Two]"), "security market_value"),
            Is.EqualTo("A 5 | B 7")
        );
    }

    [Test]
    public void The_strict_form_is_read()
    {
        var strict = Edited(Plain, text =>
            text.Replace(
                    "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
                    "http://purl.oclc.org/ooxml/spreadsheetml/main",
                    StringComparison.Ordinal
                )
                .Replace(
                    "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
                    "http://purl.oclc.org/ooxml/officeDocument/relationships",
                    StringComparison.Ordinal
                )
        );
        Assert.That(Figures(Read(strict), "security market_value"), Is.EqualTo("A 5"));
    }

    [Test]
    public void A_web_page_is_read_as_its_table() =>
        Assert.That(
            Figures(Read(WebPage), "security market_value quantity"),
            Is.EqualTo("Rope & Sail 1250.5 3 | Birch 7 1")
        );

    [TestCase("<x:row r=\"1048576\"><x:c r=\"XFD1048576\"><x:v>1</x:v></x:c></x:row>", "limit of 2,000 columns")]
    [TestCase("<x:row r=\"2000000000\"><x:c><x:v>1</x:v></x:c></x:row>", "limit of 20,000,000 lines")]
    public void A_cell_far_out_is_refused_by_its_limit(string row, string words) =>
        Assert.That(Refusal(WithRows(row)), Does.Contain(words));

    [Test]
    public void A_format_far_out_is_no_cell() =>
        Assert.That(
            Read(WithRows("<x:row r=\"1048576\"><x:c r=\"XFD1048576\" s=\"0\"/></x:row>")).Book.Count,
            Is.EqualTo(1)
        );

    [Test]
    public void A_huge_cell_and_deep_nesting_are_refused_by_their_limits()
    {
        Assert.That(
            Refusal(WithRows($"<x:row><x:c t=\"str\"><x:v>{new string('x', 2 << 20)}</x:v></x:c></x:row>")),
            Does.Contain("limit of 1 MB")
        );
        Assert.That(
            Refusal(WithRows(string.Concat(Enumerable.Repeat("<a>", 100)))),
            Does.Contain("limit of 64 levels")
        );
    }

    [Test]
    public void Damage_to_a_workbook_or_a_web_page_is_read_or_refused_and_never_crashes()
    {
        const string Marks = "<>/&\"=-0A ";
        var parts = Enumerable
            .Range(0, 600)
            .Select(seed =>
                Edited(Plain, text =>
                    seed % 3 == text.Length % 3 ? Damage.Versions(text, seed + 1, Marks).Last() : text
                )
            );
        var random = new Random(1);
        var bytes = Enumerable
            .Range(0, 300)
            .Select(_ => Plain.Select(one => random.Next(2_000) == 0 ? (byte)random.Next(256) : one).ToArray());
        foreach (
            var content in parts
                .Concat(bytes)
                .Concat(Damage.Versions(WebPage, 500, Marks).Select(Encoding.UTF8.GetBytes))
        )
        {
            Assert.That(
                Damage.Outcome(() => Read(content)),
                Is.Null.Or.TypeOf<RefusalException>().And.Message.StartsWith("file.csv")
            );
        }
    }

    private static byte[] With(Action<IXLWorksheet> change)
    {
        using var workbook = new XLWorkbook(new MemoryStream(Plain));
        change(workbook.Worksheet(1));
        return Sheets.Of(workbook);
    }

    private static byte[] WithRows(string rows) =>
        Edited(Plain, text => text.Replace(EndOfRows, rows + EndOfRows, StringComparison.Ordinal));

    /// <summary>Changes the XML of every part that is read, in ways that no library writes.</summary>
    private static byte[] Edited(byte[] workbook, Func<string, string> edit)
    {
        using var source = new ZipArchive(new MemoryStream(workbook));
        using var saved = new MemoryStream();
        using (var target = new ZipArchive(saved, ZipArchiveMode.Create))
        {
            foreach (
                var entry in source.Entries.Where(entry => !entry.FullName.Contains("theme", StringComparison.Ordinal))
            )
            {
                using var reader = new StreamReader(entry.Open());
                using var writer = new StreamWriter(target.CreateEntry(entry.FullName).Open());
                writer.Write(edit(reader.ReadToEnd()));
            }
        }

        return saved.ToArray();
    }
}
