using System.Globalization;
using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.Readings;

namespace Verifier.Tests.Intake;

internal sealed class ReadingProperties
{
    private static readonly string[] DateFormats =
    [
        "yyyy-MM-dd",
        "dd.MM.yyyy",
        "dd/MM/yyyy",
        "M/d/yyyy",
        "yyyyMMdd",
        "d MMM yyyy",
        "MMMM d, yyyy",
        "dd-MMM-yy",
    ];
    private static readonly (string Decimal, string Group)[] Marks =
    [
        (".", ""),
        (".", ","),
        (".", "'"),
        (",", ""),
        (",", "."),
        (",", " "),
        (",", "\u00A0"),
    ];

    [Test]
    public void A_table_in_any_convention_reads_back_the_same_or_is_refused()
    {
        var refused = 0;
        foreach (var random in Enumerable.Range(1, 600).Select(seed => new Random(seed)))
        {
            var rows = Enumerable
                .Range(1, random.Next(1, 7))
                .Select(number =>
                    (
                        Date: new DateTime(2024, random.Next(1, 13), random.Next(1, 29)),
                        Name: $"Måke {number}",
                        Value: new decimal(
                            random.Next(1, (int)Math.Pow(10, random.Next(1, 10))),
                            0,
                            0,
                            random.Next(4) == 0,
                            (byte)random.Next(4)
                        )
                    )
                )
                .ToList();
            var (content, isAmbiguous) = Write(random, rows);
            if (Damage.Outcome(() => Read(content)) is RefusalException)
            {
                refused++;
            }
            else if (!isAmbiguous)
            {
                var holdings = Read(content).Book.Holdings;
                Assert.That(
                    Enumerable
                        .Range(0, holdings.Count)
                        .Select(row =>
                            (
                                holdings[row].Date.ToDateTimeUnspecified(),
                                holdings.RowAt(row).Name,
                                holdings.RowAt(row).Value!.Value.Amount
                            )
                        ),
                    Is.EqualTo(rows),
                    Encoding.Latin1.GetString(content)
                );
            }
        }

        Assert.That(refused, Is.LessThan(40), "only what is truly ambiguous");
    }

    [TestCase("ishares-holdings.csv", InputKind.Holdings)]
    [TestCase("excel-2003.xml", InputKind.Holdings)]
    [TestCase("ecb-daily.csv", InputKind.Fx)]
    [TestCase("norges-bank.csv", InputKind.Fx)]
    [TestCase("msci-levels.csv", InputKind.Levels)]
    public void Damage_gives_a_located_refusal_and_never_a_crash(string file, InputKind kind)
    {
        var outcomes = Damage
            .Versions(File.ReadAllText(TempFolder.Kept($"fixtures/tables/{file}")), 400, "\",;\n<>.-0e%(")
            .Select(text => Damage.Outcome(() => Read(Encoding.UTF8.GetBytes(text), kind)))
            .OfType<Exception>()
            .ToList();
        Assert.That(outcomes, Is.Not.Empty.And.All.TypeOf<RefusalException>().And.All.Message.StartsWith("file.csv"));
    }

    [Test]
    public void A_workbook_of_1904_is_read_by_its_own_calendar_and_a_cut_one_is_refused()
    {
        using var workbook = new XLWorkbook { Use1904DateSystem = true };
        workbook.AddWorksheet("Read me").Cell(1, 1).Value = "Nothing here";
        workbook
            .AddWorksheet()
            .Cell(2, 2)
            .InsertData(new object[][] { ["date", "security", "market_value"], [40787, "X", 1.125] });
        using var saved = new MemoryStream();
        workbook.SaveAs(saved);
        Assert.That(Cells(Read(saved.ToArray()), "date market_value"), Is.EqualTo("2015-09-02 1.125"));
        Assert.That(
            () => Read(saved.ToArray()[..^200]),
            Throws.TypeOf<RefusalException>().With.Message.Contains("cut short")
        );
    }

    private static (byte[] Content, bool IsAmbiguous) Write(
        Random random,
        List<(DateTime Date, string Name, decimal Value)> rows
    )
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var (separator, dates, (mark, group), minus) = (
            Any(",", ";", "\t"),
            Any(DateFormats),
            Any(Marks),
            Any("-{0}", "({0})", "{0}-")
        );
        string Number(decimal value) =>
            string.Format(
                CultureInfo.InvariantCulture,
                value < 0 ? minus : "{0}",
                Math.Abs(value)
                    .ToString(
                        "N" + value.Scale,
                        new NumberFormatInfo { NumberDecimalSeparator = mark, NumberGroupSeparator = group }
                    )
            );
        string Line(params string[] cells) =>
            string.Join(
                separator,
                cells.Select(cell => cell.Contains(separator, StringComparison.Ordinal) ? $"\"{cell}\"" : cell)
            );
        string[] lines =
        [
            .. Any<string[]>([], ["Statement of holdings", ""]),
            Any(
                Line("date", "name", "market_value"),
                Line("DATO", "Navn", "Markedsverdi"),
                Line("Datum", "Bezeichnung", "Marktwert")
            ),
            .. rows.Select(row =>
                Line(row.Date.ToString(dates, CultureInfo.InvariantCulture), row.Name, Number(row.Value))
            ),
            .. Any<string[]>(
                [],
                [Line("", "Total", Number(rows.Sum(row => row.Value)))],
                ["", "Source: the custodian"]
            ),
            "",
        ];
        var encoding = Any(
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            new UnicodeEncoding(true, false),
            Encoding.Latin1
        );
        byte[] content = [.. encoding.GetPreamble(), .. encoding.GetBytes(string.Join(Any("\n", "\r\n"), lines))];
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(content);
        }

        // Between commas, 1.500 is one and a half by rule, and a writer who meant otherwise cannot be known.
        return (
            Any(content, packed.ToArray()),
            separator == "," && group == "." && rows.All(row => row.Value.Scale == 0 && Math.Abs(row.Value) < 1_000_000)
        );
    }
}
