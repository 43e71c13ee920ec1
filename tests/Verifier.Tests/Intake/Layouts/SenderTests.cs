using System.Text;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Layouts;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.Readings;

namespace Verifier.Tests.Intake.Layouts;

internal sealed class SenderTests
{
    private static readonly Dictionary<InputKind, string> Shown = new()
    {
        [InputKind.Holdings] = "date account security quantity market_value",
        [InputKind.Transactions] = "trade_date account security type quantity currency amount",
        [InputKind.Cash] = "date account currency amount",
        [InputKind.Values] = "date account market_value",
        [InputKind.Fx] = "date currency rate",
        [InputKind.Levels] = "date index currency level",
    };

    private static IEnumerable<string> Samples =>
        Directory
            .GetFiles(TempFolder.Kept("fixtures/senders"), "*.txt")
            .Select(path => Path.GetFileNameWithoutExtension(path));

    [TestCase(
        "geneva-positions",
        "2024-02-29 11 CASH-USD 100 1000 | 2024-02-29 11 XS0000000017 1000 9950 | 2024-02-29 12 ACCRUAL-NOK -30 -30"
    )]
    [TestCase("geneva-tax-lots", "2024-02-29 11 ACCRUAL-USD -20 -200 | 2024-02-29 11 XS0000000017 1000 9850")]
    [TestCase(
        "geneva-cash-ledger",
        "2024-02-01 11 CASH-EUR deposit 0 EUR 900 | 2024-02-05 11 ALDER 4 2030 sell -500 EUR 490"
    )]
    [TestCase("geneva-cash", "2024-02-01 11 EUR 900 | 2024-02-07 11 EUR 490")]
    [TestCase(
        "hiport",
        "2024-02-29 PINE N0042 10 2000 | 2024-02-29 PINE N0042 5 1000 | 2024-02-29 PINE CASH-NOK - 7000"
    )]
    [TestCase(
        "jpmorgan",
        "2024-02-29 11 XS0000000017 1000 - | 2024-02-29 11 CASH-USD 25.5 - | 2024-02-29 12 B000002 70 -"
    )]
    [TestCase("citi", "2024-02-29 PIN1 XS0000000017 1000 9850 | 2024-02-29 PIN1 CASH-USD 100 1000")]
    [TestCase("citi-nav", "2024-02-28 PIN1 10800 | 2024-02-29 PIN1 10850")]
    [TestCase("nomura", "2024-02-29 PB1 XS0000000017 1000 9850")]
    [TestCase("cmb", "2024-03-01 90-11 XS0000000017 1000 9800")]
    [TestCase("bochk-holdings", "2024-02-29 012-1 XS0000000017 1000 9800")]
    [TestCase("bochk-cash", "2024-02-01 01202 USD -20 | 2024-02-01 01202 USD 50")]
    [TestCase(
        "boci",
        "2024-03-01 PINE XS0000000017 1000 9850 | 2024-03-01 PINE "
            + "ACCRUAL-NOK - -30 | 2024-03-01 PINE FORWARD NOK/USD 20/06/2024 - -20"
    )]
    [TestCase("pictet-positions", "2024-03-01 11 JP0000000017 10 1400")]
    [TestCase("pictet-cash", "2024-03-01 11 CASH-USD 100 1000 | 2024-03-01 11 ACCRUAL-NOK -30 -30")]
    [TestCase(
        "pictet-transactions",
        "2024-02-01 11 JP0000000017 buy 15 JPY -30000 | 2024-02-02 11 JP0000000017 sell -5 JPY 10100"
    )]
    [TestCase("bloomberg-aim", "2024-02-29 11 XS0000000017 1000 9850 | 2024-02-29 11 CASH-USD -30 -300")]
    [TestCase("ibkr-positions", "2024-02-29 U1 BRCH -5 -400 | 2024-02-29 U1 MUH4 2 0")]
    [TestCase("ibkr-trades", "2024-02-05 U1 BRCH sell -5 USD 39.5 | 2024-02-05 U1 BRCH sell -5 USD 39.5")]
    [TestCase("ibkr-nav", "2024-02-29 U1 300")]
    [TestCase("tpt", "2024-02-29 LU0000000017 XS0000000017 1000 9850 | 2024-02-29 LU0000000017 US0000000025 5 400")]
    [TestCase("hdfc", "2024-02-29 - IN0000000017 1000 150000 | 2024-02-29 - Net Current Assets - 50000")]
    [TestCase("ark", "2024-03-01 - 000000AA1 1500 12000")]
    [TestCase("invesco", "2024-03-01 - 000000AA1 1500 12000")]
    [TestCase("spdr", "2024-02-29 - 000000AA1 1500 -")]
    [TestCase("bank-of-england", "2024-02-29 USD 10 | 2024-02-29 GBP 12.5")]
    [TestCase("fred", "2024-02-29 USD 10 | 2024-02-29 EUR 11")]
    [TestCase("fed-h10", "2024-02-29 GBP 12.5 | 2024-02-29 USD 10")]
    [TestCase("sp-dow-jones", "2024-02-29 Made-up 50 (USD) TR USD 410.5")]
    public void A_senders_report_is_read_with_no_set_up(string sender, string expected)
    {
        var reading = Read(Sheets.Saved(Sample(sender)), KindOf(sender));
        Assert.That((reading.Layout, Figures(reading, Shown[KindOf(sender)])), Is.EqualTo((sender, expected)));
    }

    [TestCase("hiport", "|||10000|1", "|||10500|1", "The total is 10,500.00")]
    [TestCase("jpmorgan", "Totals:|900|1000", "Totals:|900|1100", "The total is 1,100.00")]
    [TestCase("bloomberg-aim", "||9550", "||9560", "The total is 9,560.00")]
    [TestCase("bochk-cash", "|50|130", "|50|135", "lead to a balance of 130.00")]
    [TestCase("geneva-positions", "Portfolio|12\n", "", "account")]
    [TestCase("pictet-transactions", "Sale on stock market", "Exchange", "in which direction")]
    public void A_report_that_does_not_hold_together_is_refused(
        string sender,
        string right,
        string wrong,
        string words
    ) =>
        Assert.That(
            Refusal(Sheets.Saved(Sample(sender).Replace(right, wrong, StringComparison.Ordinal)), KindOf(sender)),
            Does.Contain(words)
        );

    [TestCaseSource(nameof(Samples))]
    public void Columns_may_stand_in_another_order(string sender)
    {
        // Every line is turned round, except those whose label must come before their value.
        var lines = Sample(sender).Split('\n').Select(line => line.Split('|')).ToList();
        var width = lines.Max(cells => cells.Length);
        var turned = lines.Select(cells =>
            cells.Length <= 3 && width > 3
                ? cells
                : [cells[0], .. cells[1..].Concat(Enumerable.Repeat("", width - cells.Length)).Reverse()]
        );
        string Records(string text) =>
            string.Join(
                " | ",
                Figures(Read(Sheets.Saved(text), KindOf(sender)), Shown[KindOf(sender)]).Split(" | ").Order()
            );
        Assert.That(
            Records(
                string.Join(
                    '\n',
                    turned.Select(cells =>
                        cells is ["" or ['=', ..], ..] && cells[1..].All(cell => cell == "")
                            ? cells[0]
                            : string.Join('|', cells)
                    )
                )
            ),
            Is.EqualTo(Records(Sample(sender)))
        );
    }

    [TestCaseSource(nameof(Samples))]
    public void A_damaged_report_is_read_or_refused_and_never_crashes(string sender)
    {
        var text = Sample(sender);
        var top = text.StartsWith("== ", StringComparison.Ordinal) ? text[..(text.IndexOf('\n') + 1)] : "";
        foreach (var damaged in Damage.Versions(text[top.Length..], top.Length > 0 ? 40 : 200, "|\n\".-0,(%"))
        {
            var content = Damage.Outcome(() => Sheets.Saved(top + damaged)) is null ? Sheets.Saved(top + damaged) : [];
            Assert.That(
                Damage.Outcome(() => Read(content, KindOf(sender))),
                Is.Null.Or.TypeOf<RefusalException>().And.Message.StartsWith("file.csv"),
                damaged
            );
        }
    }

    [Test]
    public void Every_built_in_layout_is_sound_and_is_in_the_manual()
    {
        var manual = File.ReadAllText(TempFolder.Kept("docs/inputs.md"));
        foreach (var name in BuiltInLayouts.Names)
        {
            var text = File.ReadAllText(TempFolder.Kept($"config/layouts/{name}.yaml"));
            Assert.That(LayoutReader.Parse(name, Encoding.UTF8.GetBytes(text)).Kind, Is.Not.Null, name);
            Assert.That(manual, Does.Contain($"`{name}`"));
        }
    }

    private static string Sample(string sender) => File.ReadAllText(TempFolder.Kept($"fixtures/senders/{sender}.txt"));

    private static InputKind KindOf(string sender) => BuiltInLayouts.Named(sender)!.Kind!.Value;
}
