using System.Text;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.Readings;

namespace Verifier.Tests.Intake.Statements;

internal sealed class StandardFormatTests
{
    private const string Entries =
        "2024-01-02 15030000001 NOK 250.5 | 2024-01-15 15030000001 NOK -400 "
        + "| 2024-01-16 15030000001 NOK 400 | 2024-01-31 15030000001 NOK -1300";
    private const string Postings =
        "2024-02-05 2024-02-07 004711 buy 300 -7500 | 2024-02-05 2024-02-08 "
        + "004711 cancel -300 7500 | 2024-02-20 2024-02-20 004711 deliver free -100 -";

    private static readonly string[] Files =
    [
        "bank.sta",
        "bank.xml",
        "bank.bai",
        "postings.fin",
        "postings.xml",
        "n-port.xml",
        "13f.xml",
        "funds.xml",
        "flex.xml",
        "broker.ofx",
    ];

    [TestCase("bank.sta", Entries)]
    [TestCase("bank.xml", Entries)]
    [TestCase(
        "bank.bai",
        "2024-01-31 900001 USD 250.5 | 2024-01-31 900001 USD -400 |"
            + " 2024-01-31 900001 USD 400 | 2024-01-31 900001 USD -1300 | 2024-01-31 900002 JPY 5000"
    )]
    [TestCase("postings.fin", Postings)]
    [TestCase("postings.xml", Postings)]
    [TestCase(
        "n-port.xml",
        "2024-03-31 S000000001 US000000AA10 bond USD 1000 990.5 | 2024-03-31 S000000001 M-7 equity EUR -10 -50"
    )]
    [TestCase("13f.xml", "- - 000000AA1 equity USD 200 8000 | - - 000000AA1 PUT derivative USD 100 4000")]
    [TestCase(
        "funds.xml",
        "2024-02-29 MADEUP00000000000001 XS0000000002 bond EUR 1000 "
            + "11500 | 2024-02-29 MADEUP00000000000001 P2 cash NOK - 300"
    )]
    [TestCase(
        "flex.xml",
        "2024-02-29 U0000001 MUM equity USD -5 -400 | 2024-02-29 U0000001 US000000AA10 bond USD 1000 9850 | "
            + "2024-02-29 U0000001 MUH4 derivative USD 2 0 | 2024-02-29 U0000001 CASH-NOK cash NOK 700 700"
    )]
    [TestCase(
        "broker.ofx",
        "2024-02-29 0042 000000AA1 equity EUR 10 93.5 | 2024-02-29 0042 000000BB2 "
            + "derivative USD -2 -300 | 2024-02-29 0042 CASH-USD cash USD 500.25 500.25"
    )]
    public void A_standard_format_is_read_by_its_content(string file, string expected) =>
        Assert.That(Records(file, Text(file)), Is.EqualTo(expected));

    [TestCase("bank.sta", "D400,", "D401,", "lead from the opening balance, NOK 1,000.00, to 849.50")]
    [TestCase(
        "bank.sta",
        ":60M:C240115NOK850,50\n:61:240116RD400,NCHGNONREF//B-3",
        ":60M:C240115NOK1250,50",
        "A page is missing"
    )]
    [TestCase("bank.sta", ":62F:D240131NOK49,50\n", "", "cut short")]
    [TestCase("bank.xml", ">250.50<", ">205.50<", "but the closing balance is -49.50")]
    [TestCase(
        "bank.xml",
        "<Id>MADE-UP-1</Id>",
        "<StmtPgntn><PgNb>1</PgNb><LastPgInd>false</LastPgInd></StmtPgntn>",
        "is missing"
    )]
    [TestCase("bank.xml", "BkToCstmrStmt", "BkToCstmrAcctRpt", "not a statement")]
    [TestCase("bank.bai", "16,195,5000", "16,195,5001", "control total is 5000")]
    [TestCase("bank.bai", "16,252", "16,552", "The credits of 900001 are 650.50")]
    [TestCase("bank.bai", "16,195,5000", "16,720,5000", "type code")]
    [TestCase("bank.bai", "MADEUP,1,", "MADEUP,3,", "corrects")]
    [TestCase("bank.bai", "USD,2/", "USD,3/", "interim report")]
    [TestCase("bank.sta", "28C:1/2", "28C:1/3", "Page 2 is missing")]
    [TestCase("postings.fin", "FICL//UNIT/400", "FICL//UNIT/450", "changes by -50")]
    [TestCase("postings.fin", "1/ONLY", "1/MORE", "last page is missing")]
    [TestCase("postings.xml", "<Unit>100", "<Unit>90", "changes by -100")]
    [TestCase("n-port.xml", "<valUSD>50</valUSD>", "", "valUSD")]
    [TestCase("13f.xml", "000</n:value>", "</n:value>", "scale: {market_value: thousands}")]
    [TestCase("flex.xml", "20240229", "03/01/2024", "dates: day-first or month-first")]
    [TestCase("broker.ofx", "</OFX>", "", "cut short")]
    public void A_statement_that_does_not_hold_together_is_refused(
        string file,
        string right,
        string wrong,
        string words
    ) =>
        Assert.That(
            Refusal(Text(file).Replace(right, wrong, StringComparison.Ordinal), KindOf(file)),
            Does.Contain(words)
        );

    [TestCase("bank.sta", "\n", "@@")]
    [TestCase("bank.sta", "told over two lines", "at 10\n:25:37 or 10\n:20:05")]
    [TestCase("bank.sta", "240115D400,", "240115D\n400, ")]
    [TestCase("bank.sta", ":62F:D240131NOK", ":62F:D240131")]
    [TestCase("bank.bai", "/\n", "/ ")]
    [TestCase("postings.fin", "PSTA//NOK", "PSTA//NNOK")]
    public void A_senders_dialect_gives_the_same_records(string file, string usual, string theirs) =>
        Assert.That(
            Records(file, Text(file).Replace(usual, theirs, StringComparison.Ordinal)),
            Is.EqualTo(Records(file, Text(file)))
        );

    [TestCase("funds.xml", "</Nominal>", "</Nominal><Poolfactor>0.5</Poolfactor>", "98 0.005 11.5 | - - 1")]
    [TestCase("broker.ofx", "<SHPERCTRCT>100", "", "8.5 1 1.1 | 1.5 100 1 | 1 1 1")]
    public void A_price_has_its_factor(string file, string usual, string theirs, string expected) =>
        Assert.That(
            Figures(Read(Text(file).Replace(usual, theirs, StringComparison.Ordinal)), "price price_factor fx_rate"),
            Is.EqualTo(expected)
        );

    [TestCase("bank.sta")]
    [TestCase("bank.xml")]
    [TestCase("bank.bai")]
    [TestCase("postings.fin")]
    [TestCase("postings.xml")]
    public void A_statement_that_is_there_twice_counts_once(string file) =>
        Assert.That(Records(file, Text(file) + Text(file)), Is.EqualTo(Records(file, Text(file))));

    [Test]
    public void A_reversal_with_no_balances_goes_against_the_posting_that_it_undoes() =>
        Assert.That(
            Records(
                "postings.fin",
                Text("postings.fin").Replace(":93B::FIOP//UNIT/500,\n", "", StringComparison.Ordinal)
            ),
            Is.EqualTo(Postings)
        );

    [Test]
    public void A_gap_between_two_statements_gets_a_remark_and_an_overlap_is_refused()
    {
        static string Statement(int opening, string entries, int closing) =>
            $":20:A\n:25:1\n:60F:C240101NOK{opening},\n{entries}:62F:C240131NOK{closing},\n";
        const string First = ":61:240105C5,NTRFX\n",
            Second = ":61:240120C7,NTRFY\n";
        Assert.That(
            Read(Statement(0, First, 5) + Statement(9, Second, 16), InputKind.Cash).Book.Remarks,
            Has.One.Contains("may be missing")
        );
        Assert.That(
            Refusal(Statement(0, First, 5) + Statement(0, First + Second, 12), InputKind.Cash),
            Does.Contain("overlap")
        );
        const string Swept = First + ":61:240105D5,NTRFZ\n";
        Assert.That(
            Refusal(Statement(0, Swept, 0) + Statement(0, Swept + Second + ":61:240120D7,NTRFZ\n", 0), InputKind.Cash),
            Does.Contain("overlap")
        );
    }

    [Test]
    public void A_13F_in_thousands_takes_its_scale_from_a_layout_and_its_date_from_its_name()
    {
        var content = Encoding.UTF8.GetBytes(
            Text("13f.xml").Replace("000</n:value>", "</n:value>", StringComparison.Ordinal)
        );
        Assert.That(
            Figures(
                Read(content, layout: "scale: {market_value: thousands}", name: "13f-2022-09-30.xml"),
                "date market_value"
            ),
            Is.EqualTo("2022-09-30 8000 | 2022-09-30 4000")
        );
    }

    [Test]
    public void A_statement_of_another_kind_says_which_kind_it_is() =>
        Assert.That(Refusal(Text("bank.sta"), InputKind.Flows), Does.Contain("give it the kind cash"));

    [TestCaseSource(nameof(Files))]
    public void A_file_that_is_cut_is_refused_or_whole(string file)
    {
        var (text, whole) = (Text(file), Records(file, Text(file)));
        foreach (
            var cut in Enumerable
                .Range(0, text.Length)
                .Where(length => length % 3 == 0)
                .Select(length => text[..length])
        )
        {
            string? records = null;
            var outcome = Damage.Outcome(() => records = Records(file, cut));
            Assert.That(outcome ?? (object?)records, Is.TypeOf<RefusalException>().Or.EqualTo(whole), cut);
        }
    }

    [TestCaseSource(nameof(Files))]
    public void A_garbled_file_is_read_or_refused_and_never_crashes(string file)
    {
        foreach (var text in Damage.Versions(Text(file), 1_000, "<>/&\":,.-0N \n"))
        {
            Assert.That(
                Damage.Outcome(() => Records(file, text)),
                Is.Null.Or.TypeOf<RefusalException>().And.Message.StartsWith("file.csv"),
                text
            );
        }
    }

    [TestCase("bank.sta")]
    [TestCase("bank.bai")]
    public void A_garbled_bank_statement_that_is_read_has_the_right_amounts(string file)
    {
        IEnumerable<decimal> Amounts(string text) =>
            Read(text, InputKind.Cash)
                .Book.Cash.Select(entry => Math.Abs(entry.Value.Amount))
                .Where(size => size > 0)
                .Take(4);
        var read = Damage
            .Versions(Text(file), 1_000, ":,/-0N \n")
            .Where(text => Damage.Outcome(() => Amounts(text)) is null)
            .ToList();
        Assert.That(read.Select(Amounts), Is.Not.Empty.And.All.EqualTo(new[] { 250.5m, 400, 400, 1300 }));
    }

    private static string Text(string file) => File.ReadAllText(TempFolder.Kept($"fixtures/statements/{file}"));

    private static InputKind KindOf(string file) =>
        file switch
        {
            ['b', 'a', ..] => InputKind.Cash,
            ['p', ..] => InputKind.Transactions,
            _ => InputKind.Holdings,
        };

    private static string Records(string file, string text) =>
        Figures(
            Read(text, KindOf(file)),
            KindOf(file) switch
            {
                InputKind.Cash => "date account currency amount",
                InputKind.Transactions => "trade_date settle_date account type quantity amount",
                _ => "date account security asset_class currency quantity market_value",
            }
        );
}
