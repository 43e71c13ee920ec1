using System.Globalization;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Verifier.Tests.Support;

namespace Verifier.Tests.Cli.Commands;

/// <summary>The demo's year, run once, against what was published of 2006.</summary>
internal sealed class DemoCommandTests
{
    private FundOnDisk demo = null!;

    [OneTimeSetUp]
    public void RunTheDemo()
    {
        demo = new FundOnDisk();
        demo.Tool.Run("demo", demo.Folder.Root).Expect(0);
    }

    [OneTimeTearDown]
    public void Remove() => demo.Dispose();

    [TestCase("equity", 14.82)]
    [TestCase("fixed-income", -0.01)]
    public void The_years_krone_returns_are_the_published_ones(string portfolio, double pct) =>
        Assert.That(
            (double)
                demo.Result("2006-12")["returns"]!
                    .AsArray()
                    .Single(one =>
                        $"{one!["portfolio"]} {one["measure"]} {one["basis"]} {one["period"]}"
                        == $"{portfolio} portfolio base ytd"
                    )!["return_pct"]!,
            Is.EqualTo(pct).Within(0.005)
        );

    [Test]
    public void Each_result_fits_its_schema([Range(1, 12)] int month) =>
        Assert.That(Schemas.Faults("result", demo.Result($"2006-{month:00}")), Is.Empty);

    [Test]
    public void The_month_end_values_are_the_published_ones()
    {
        var rows = File.ReadLines(TempFolder.Kept("fixtures/published-2006/month-end-values.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToList();
        Assert.That(rows, Has.Count.EqualTo(12));
        foreach (var row in rows)
        {
            var values = demo.Result(row[0][..7])["checks"]!
                .AsArray()
                .Where(check => (string?)check!["control"] == "market-value" && (string?)check["subject"] != "total");
            Assert.That(
                values.Select(check => Math.Round((decimal)check!["ours"]! / 1_000_000)),
                Is.EqualTo(row[1..3].Select(cell => decimal.Parse(cell, CultureInfo.InvariantCulture)))
            );
        }
    }

    [Test]
    public void Octobers_frozen_price_is_an_error_of_both_that_misstates_november_too()
    {
        var (october, november) = (demo.Result("2006-10"), demo.Result("2006-11"));
        var found = october["exceptions"]![0]!;
        var broken = october["checks"]!.AsArray().Where(check => (string?)check!["status"] == "break");

        using var all = Assert.EnterMultipleScope();
        Assert.That($"{found["party"]} {found["cause"]} {found["security"]}", Is.EqualTo("both stale-price EQ1052"));
        Assert.That(broken.Select(check => (string?)check!["id"]), Is.EqualTo(["valuation/equity"]));
        Assert.That($"{november["status"]} {november["conclusions"]![0]!["verdict"]}", Is.EqualTo("agreed misstated"));
    }

    [Test]
    public void Marchs_correcting_flow_is_named_for_the_error_that_it_mends() =>
        Assert.That(
            demo.Result("2006-03")["exceptions"]!.AsArray().Select(one => $"{one!["nature"]} {one["cause"]}"),
            Has.One.EqualTo("reversal fx-inverted")
        );

    [Test]
    public void The_quiet_months_have_no_break() =>
        Assert.That(
            new[] { "01", "06", "07", "12" }.Select(month => (string?)demo.Result($"2006-{month}")["status"]),
            Is.All.AnyOf("agreed", "noted")
        );

    [TestCase(
        "2006-02",
        "return of 2.42% for February 2006 stands",
        "give 2.68% as they stand",
        "NOK 3,700 million",
        "upside down"
    )]
    [TestCase(
        "2006-04",
        "Neither return for April 2006 is settled yet",
        "We found 1 error and 2 open items",
        "NOK 199.8 million",
        "NOK 55.4 million",
        "NOK 30.2 million"
    )]
    [TestCase("2006-05", "April's difference in the equity portfolio has reversed", "the year to date agrees")]
    [TestCase("2006-08", "(BD2002)", "NOK 276.5 million", "NOK 77.5 million")]
    public void The_letters_tell_the_years_stories(string month, params string[] phrases) =>
        Assert.That(
            phrases.Where(phrase => !demo.Letter(month).Contains(phrase, StringComparison.Ordinal)),
            Is.Empty,
            demo.Letter(month)
        );

    [Test]
    public void The_managers_habits_are_set_aside_in_every_month([Range(1, 12)] int month)
    {
        var exceptions = demo.Result($"2006-{month:00}")["exceptions"]!.AsArray();
        Assert.That(
            exceptions.Where(one => (string?)one!["nature"] == "method").Select(one => (string?)one!["cause"]),
            Is.SupersetOf(["identifier", "price", "fx-rate"])
        );
    }

    [Test]
    public void Three_things_happened_in_April() =>
        Assert.That(
            demo.Result("2006-04")["exceptions"]!
                .AsArray()
                .Where(one => (string?)one!["nature"] != "method")
                .Select(one => $"{one!["nature"]} {one["cause"]}"),
            Is.EqualTo(["open income", "error corporate-action", "open unexplained"])
        );

    [Test]
    public void The_annual_report_can_be_searched_and_its_workbook_has_native_charts()
    {
        Assert.That(
            FundOnDisk.TextOfPdf(demo.Folder["out/2006/annual-report.pdf"]),
            Does.Contain("725,860")
                .And.Contain("Style skyline")
                .And.Contain("Sharpe ratio")
                .And.Not.Contain("not fully verified")
        );
        using var document = SpreadsheetDocument.Open(demo.Folder["out/2006/annual-report.xlsx"], isEditable: false);
        Assert.That(
            document.WorkbookPart!.WorksheetParts.Sum(sheet => sheet.DrawingsPart?.ChartParts.Count()),
            Is.GreaterThan(10)
        );
    }

    [Test]
    public void Running_it_again_is_harmless()
    {
        var mail = demo.Outbox;
        demo.Tool.Run("demo", demo.Folder.Root).Expect(0);
        Assert.That(demo.Outbox, Is.EqualTo(mail));
    }

    [Test]
    public void Every_workbook_passes_the_Open_XML_validator()
    {
        foreach (var path in Directory.GetFiles(demo.Folder["out"], "*.xlsx", SearchOption.AllDirectories))
        {
            using var document = SpreadsheetDocument.Open(path, isEditable: false);
            Assert.That(
                new OpenXmlValidator()
                    .Validate(document)
                    .Select(error => $"{error.Part?.Uri} {error.Path?.XPath} {error.Description}"),
                Is.Empty,
                path
            );
        }
    }

    [Test]
    public void LibreOffice_recalculates_the_workbook_to_our_figures()
    {
        var (path, copy) = (demo.Folder["out/2006-04/exceptions.xlsx"], demo.Folder["recalculated.xlsx"]);
        File.Copy(path, copy);
        LibreOffice.Resave(copy);
        using XLWorkbook ours = new(path),
            theirs = new(copy);
        var formulas = ours.Worksheets.SelectMany(sheet => sheet.CellsUsed(cell => cell.HasFormula)).ToList();
        Assert.That(formulas, Has.Count.GreaterThan(200));
        foreach (var cell in formulas)
        {
            var again = theirs.Worksheet(cell.Worksheet.Name).Cell(cell.Address).CachedValue;
            var place = $"{cell.Worksheet.Name}!{cell.Address} {cell.FormulaA1}";
            Assert.That(
                again.IsNumber ? again.GetNumber() : (object)again.ToString(CultureInfo.InvariantCulture),
                cell.CachedValue.IsNumber
                    ? Is.EqualTo(cell.CachedValue.GetNumber())
                        .Within(1e-7 + (Math.Abs(cell.CachedValue.GetNumber()) * 1e-9))
                    : Is.EqualTo(cell.CachedValue.ToString(CultureInfo.InvariantCulture)),
                place
            );
        }
    }

    [Test]
    public void The_letter_can_be_in_Norwegian_and_from_the_funds_own_template()
    {
        using var fund = new FundOnDisk();
        Demo.DemoFund.Write(fund.Folder.Root);
        fund.Edit("fund.yaml", "language: en", "language: nb\n  templates: own");
        fund.Folder.Write("own/gap.nb.liquid", "{{ it.diference }}");
        Assert.That(fund.Run("2006-02").Expect(2).Error, Does.Contain("gap.nb.liquid").And.Contain("diference"));
        fund.Folder.Write("own/gap.nb.liquid", "hele {{ it.difference | points }} prosentpoeng fra");
        fund.Run("2006-02", "2006-05").Expect(1);
        Assert.That(
            fund.Letter("2006-02"),
            Does.Contain("3 700 mill. kroner den 28. februar")
                .And.Contain("hele 0,44 prosentpoeng")
                .And.Contain("4,07 %")
        );
    }
}
