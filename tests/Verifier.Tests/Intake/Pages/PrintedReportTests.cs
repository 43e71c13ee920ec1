using System.Text;
using Verifier.Core.Funds;
using Verifier.Intake.Drafts;
using Verifier.Intake.Files;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.Readings;

namespace Verifier.Tests.Intake.Pages;

internal sealed class PrintedReportTests
{
    private const string Report = """
        Account: 11
        Holdings in USD
        Security||Units|Value
        description|Kind|held|NOK
        Alder (XS0000000017)|Bond|10|100
        |Bond|5|50
        Total|||150
        Account: 12
        Holdings in EUR
        Security|Value|Units|
        description|NOK|held|Kind
        Bank|70|7|Cash

        Valuation date|29.02.2024

        """;

    [Test]
    public void The_manuals_example_reads_a_report_with_sections_and_moving_columns()
    {
        var example = File.ReadAllText(TempFolder.Kept("docs/layouts.md"))
            .Split("```")
            .Single(block => block.StartsWith("yaml\nkind: holdings\nheader_lines", StringComparison.Ordinal));
        Assert.That(
            Figures(
                Read(Sheets.Saved(Report), layout: example[4..]),
                "date account security currency quantity market_value"
            ),
            Is.EqualTo(
                "2024-02-29 11 XS0000000017 USD 10 100 | 2024-02-29 11 "
                    + "XS0000000017 USD 5 50 | 2024-02-29 12 CASH-EUR EUR 7 70"
            )
        );
    }

    [Test]
    public void A_record_may_have_two_lines() =>
        Assert.That(
            Figures(
                Read(
                    Sheets.Saved(
                        "Name|Quantity\nISIN|Market Value\nAlder|10\nXS0000000017|100\nBirch|5\nXS0000000025|50\n"
                    ),
                    layout: "record_lines: 2"
                ),
                "security quantity market_value"
            ),
            Is.EqualTo("XS0000000017 10 100 | XS0000000025 5 50")
        );

    [Test]
    public void A_record_that_lacks_its_last_line_does_not_swallow_the_next() =>
        Assert.That(
            Figures(
                Read(
                    Sheets.Saved(
                        "Name|Market Value\nISIN|Quantity\nCash at bank|70\nAlder Shipping|100\nXS0000000017|10\n"
                    ),
                    layout: "record_lines: 2"
                ),
                "security quantity market_value"
            ),
            Is.EqualTo("Cash at bank - 70 | XS0000000017 10 100")
        );

    [TestCase("Name|Quantity\nISIN|Market Value\nAlder|10\n\nName|Quantity\nISIN|Market Value\nXS0000000017|100\n")]
    [TestCase(
        "Security ID|Name|Quantity\nPlace||Lent\nA1|Alder|10\n\n"
            + "Page 2\nSecurity ID|Name|Quantity\nPlace||Lent\nOslo||4\n"
    )]
    public void The_rest_of_a_record_after_a_page_break_is_not_taken_for_another(string text) =>
        Assert.That(
            Refusal(Sheets.Saved("== Report\n" + text), layout: "record_lines: 2"),
            Does.Contain("the rest of the record on line 3")
        );

    [Test]
    public void A_header_that_comes_again_in_another_order_is_refused_with_the_key_that_reads_it()
    {
        const string Text = "security,quantity,market_value\nA,1,50\nsecurity,market_value,quantity\nB,70,2\n";
        Assert.That(Refusal(Text), Does.Contain("line 3").And.Contain("columns_move: true"));
        Assert.That(
            Figures(Read(Text, layout: "columns_move: true"), "quantity market_value"),
            Is.EqualTo("1 50 | 2 70")
        );
    }

    [Test]
    public void Each_account_is_read_at_the_best_level_that_it_has() =>
        Assert.That(
            Figures(
                Read(
                    "account,security,Level,market_value\n1,A,Sum,5\n1,A,Lot,2\n1,A,Lot,3\n2,A,Lot,7\n",
                    layout: "one_level: {Level: [Sum, Lot]}"
                ),
                "account market_value"
            ),
            Is.EqualTo("1 5 | 2 7")
        );

    [Test]
    public void A_table_may_end_at_a_line_that_fits_a_pattern() =>
        Assert.That(
            Figures(
                Read("security,market_value\nEND Corp,5\nEND,1\n", layout: "stop_at: ['/^END \\d+$/']"),
                "security market_value"
            ),
            Is.EqualTo("END Corp 5")
        );

    [Test]
    public void Figures_under_an_unknown_header_are_refused_until_the_layout_has_that_table()
    {
        var content = Sheets.Saved("ISIN|Units|Market Value\nXS0000000017|10|100\nBank|Ccy|Balance\nNorth|NOK|70\n");
        const string Layout = "fill_down: [security]\n";
        const string Other =
            "other_tables: [{recognised_by: [[Bank, Balance]], columns: {security: Bank, market_value: Balance} }]";
        Assert.That(Refusal(content, layout: Layout), Does.Contain("other_tables"));
        Assert.That(
            Figures(Read(content, layout: Layout + Other), "security market_value"),
            Is.EqualTo("XS0000000017 100 | North 70")
        );
    }

    [Test]
    public void A_layout_that_is_based_on_a_built_in_one_says_only_what_differs()
    {
        var content = Sheets.Saved(File.ReadAllText(TempFolder.Kept("fixtures/senders/geneva-tax-lots.txt")));
        Assert.That(
            Figures(
                Read(content, layout: "based_on: geneva-tax-lots\nvalues: {account: {\"11\": N-1} }"),
                "account market_value"
            ),
            Is.EqualTo("N-1 -200 | N-1 9850")
        );
    }

    [TestCase("extract: {security: 'ISIN'}", "not a pattern")]
    [TestCase("extract: {security: '/(/'}", "regular expression")]
    [TestCase("fill_down: [acount]", "account")]
    [TestCase("parameters: {date: Closing day}", "\"Closing day\"")]
    public void A_fault_in_a_layout_is_named(string layout, string words) =>
        Assert.That(Refusal("security,market_value\nA,5\n", layout: layout), Does.Contain(words));

    [TestCase(
        "Code|Stk|Px|Tot\nXS0000000017|10|20.5|205\nXS0000000025|4|7.25|29\n",
        "XS0000000017 10 205 | XS0000000025 4 29"
    )]
    [TestCase(
        "Client: 11\nPaper|No. of|Last|Worth\ntitle|papers|quote|today\n"
            + "Alder (XS0000000017)|10|20.5|205\nBirch (XS0000000025)|4|7.25|29\n",
        "XS0000000017 10 205 | XS0000000025 4 29"
    )]
    [TestCase(
        "== Report\nName|Quantity|\nISIN||Market Value\nAlder|10|\nXS0000000017||205\nBirch|4|\nXS0000000025||29\n",
        "XS0000000017 10 205 | XS0000000025 4 29"
    )]
    [TestCase("Thing|Worth\nAlder Shipping|205\nBirch Foods|29\n", "Alder Shipping - 205 | Birch Foods - 29")]
    public void A_starting_layout_reads_a_file_that_is_refused_without_one(string text, string expected)
    {
        var content = Sheets.Saved(text);
        Assert.That(Refusal(content), Does.Contain("--write-layout"));
        Assert.That(
            Figures(Read(content, layout: Draft(content)), "security quantity market_value"),
            Is.EqualTo(expected)
        );
    }

    [Test]
    public void A_starting_layout_ends_with_what_is_left_to_settle() =>
        Assert.That(
            Draft(Encoding.UTF8.GetBytes("date,security,market_value\n03/04/2024,A,5\n")),
            Does.Contain("still leaves the file refused").And.Contain("line 2, date")
        );

    private static string Draft(byte[] content) =>
        StartingLayout.For(InputFile.FromBytes("a.txt", content), InputKind.Holdings);
}
