using Verifier.Core.Values;
using Verifier.Intake.Statements;
using Verifier.Intake.Statements.Positions;
using Verifier.Tests.Support;

namespace Verifier.Tests.Intake.Statements.Positions;

internal sealed class Mt535Tests
{
    private static readonly string Both = File.ReadAllText(TempFolder.Kept("fixtures/statements/two-pages.fin"));
    private static readonly string First = Both[..Both.LastIndexOf("{1:", StringComparison.Ordinal)];
    private static readonly string Second = Both[First.Length..];

    [Test]
    public void Two_pages_are_one_statement_with_a_line_for_each_row()
    {
        var read = Read(Both);

        Assert.That(read.WithoutLines(), Is.EqualTo(MadeUpHoldings.Rows));
        Assert.That(read.Rows.Select(row => row.Line), Is.EqualTo([15, 26, 53]));
    }

    [Test]
    public void Order_line_ends_separators_and_copies_of_pages_change_nothing()
    {
        string[] files =
        [
            Second + First,
            Both.ReplaceLineEndings("\r\n"),
            First.TrimEnd() + "$" + Second,
            First + Both,
            "Received today\n" + Both,
        ];

        Assert.That(files.Select(file => Read(file).WithoutLines()), Is.All.EqualTo(MadeUpHoldings.Rows));
    }

    [Test]
    public void A_file_may_have_the_statements_of_several_accounts() =>
        Assert.That(
            Read(Both + Both.Replace("004711", "004712")).Rows.Count(row => row.Account == "004712"),
            Is.EqualTo(2)
        );

    [Test]
    public void Without_a_base_currency_the_statements_own_is_used() =>
        Assert.That(Read(Both, null).Currency, Is.EqualTo("NOK"));

    [Test]
    public void A_statement_may_be_empty()
    {
        var read = Read(Bare());

        Assert.That(read.Rows, Is.Empty);
        Assert.That(read.Remarks, Has.Some.Contain("no holdings"));
    }

    [Test]
    public void Quantities_alone_get_no_value() =>
        Assert.That(
            Read(Bare(":93B::AGGR//UNIT/7,")).Rows.Select(row => (row.Quantity, row.Value)),
            Is.EqualTo([(7m, (decimal?)null)])
        );

    // 1,000 × 99% = 990, and 5 accrued
    [TestCase("990,")]
    [TestCase("995,")]
    public void Accrued_interest_is_in_the_value_once(string stated) =>
        Assert.That(Read(Bare(Bond(stated))).Rows[0].Value, Is.EqualTo(995));

    [Test]
    public void A_line_without_a_price_follows_the_others_on_accrued_interest() =>
        Assert.That(
            Read(Bare(Bond("995,"), Bond("995,").Replace("PRCT/99,", "YIEL/4,"))).Rows.Select(row => row.Value),
            Is.All.EqualTo(995)
        );

    [Test]
    public void A_value_that_cannot_be_had_in_base_currency_is_refused() =>
        Assert.That(
            Refusal(Bare(":93B::AGGR//UNIT/7,\n:19A::HOLD//USD70,")),
            Does.Contain("in USD, and no rate to NOK")
        );

    [Test]
    public void A_missing_page_is_refused()
    {
        Assert.That(Refusal(Second), Does.Contain("Page 1 is missing"));
        Assert.That(Refusal(First), Does.Contain("The last page is missing"));
        Assert.That(Refusal(Both.Replace("2/LAST", "5/LAST")), Does.Contain("Pages 2 to 4 are missing"));
    }

    [TestCase(
        "HOLP//NOK6200,",
        "HOLP//NOK6201,",
        "line 35: The page's total is NOK 6,201.00, but its lines add up to 6,200.00"
    )]
    [TestCase(
        "HOLS//NOK62780,",
        "HOLS//NOK72780,",
        "72,780.00, but its lines add up to 62,550.00, or 62,780.00 with accrued"
    )]
    [TestCase("UNIT/400,", "UNIT/4O0,", "line 19, 93B::AGGR:")]
    [TestCase("NOK10200,", "NOK10.200,", "line 23, 19A::HOLD:")]
    [TestCase("STAT//20240229\n", "STAT//20230229\n", "line 7: \"20230229\" is not a date")]
    [TestCase("CODE//COMP", "CODE//DELT", "Only changes")]
    [TestCase("23G:NEWM", "23G:CANC", "cancels")]
    [TestCase("O535", "O536", "This is an MT536")]
    [TestCase("2/LAST", "1/ONLY", "with other figures")]
    [TestCase("2/LAST\n:13A::STAT//002", "2/LAST\n:13A::STAT//003", "does not belong")]
    [TestCase(":97A::SAFE//004711\n", "", "has no account")]
    [TestCase(":16S:FIN\n:16R:FIN\n", "", "one security")]
    [TestCase(":16S:SUBBAL\n", "", "does not close")]
    [TestCase(":19A::ACRU", "19A::ACRU", "is not a field")]
    [TestCase("HOLD//EUR4900,", "HOLD//NOK4900,\n:19A::HOLD//EUR4900,", "two different amounts")]
    [TestCase("AMOR/5000,", "FAMT/5000,", "two different aggregate balances")]
    public void A_fault_is_refused_in_words(string right, string wrong, string words) =>
        Assert.That(Refusal(Both.Replace(right, wrong)), Does.Contain(words));

    [Test]
    public void Deep_nesting_is_refused() =>
        Assert.That(Refusal(Bare(string.Concat(Enumerable.Repeat(":16R:SUBBAL\n", 20)))), Does.Contain("nested"));

    [Test]
    public void A_file_that_is_cut_anywhere_loses_no_holding_unseen()
    {
        for (var length = 0; length < Both.Length; length++)
        {
            var cut = Both[..length];
            Assert.That(Damage.Outcome(() => Read(cut)) is RefusalException || Read(cut).Rows.Count == 3, cut);
        }
    }

    [Test]
    public void A_damaged_file_is_read_or_refused_at_a_line()
    {
        foreach (var text in Damage.Versions(Both, 3_000, ":/,.-{}$N0 \n"))
        {
            Assert.That(
                Damage.Outcome(() => Read(text)),
                Is.Null.Or.TypeOf<RefusalException>().And.Message.StartsWith("s.fin, line "),
                text
            );
        }
    }

    [Test]
    public void An_amortised_amount_beside_the_face_gives_the_factor()
    {
        var row = Read(
            Bare(
                ":90A::MRKT//PRCT/98,\n:93B::AGGR//FAMT/1000,\n"
                    + ":93B::AGGR//AMOR/250,\n:19A::HOLD//NOK250,\n:19A::ACRU//NOK5,"
            )
        )
            .Rows.Single();
        Assert.That((row.Quantity, row.PriceFactor, row.Value), Is.EqualTo(((decimal?)1000, 0.0025m, (decimal?)250)));
    }

    [TestCase(40, 500)]
    [TestCase(30, null)]
    public void Values_in_sub_balances_count_if_their_quantities_add_up_to_the_whole(int second, decimal? expected)
    {
        static string Part(string balance, int value) =>
            $"\n:16R:SUBBAL\n{balance},\n:19A::HOLD//NOK{value},\n:16S:SUBBAL";
        var read = Read(
            Bare(
                ":93B::AGGR//UNIT/100,"
                    + Part(":93B::AVAI//UNIT/60", 300)
                    + Part($":93C::BLOK//UNIT/NAVL/{second}", 200)
            )
        );
        Assert.That(read.Rows.Single().Value, Is.EqualTo(expected));
    }

    private static string Bond(string value) =>
        $":90A::MRKT//PRCT/99,\n:93B::AGGR//FAMT/1000,\n:19A::HOLD//NOK{value}\n:19A::ACRU//NOK5,";

    /// <summary>One page without the envelope or a SUBSAFE block.</summary>
    private static string Bare(params string[] holdings) =>
        ":16R:GENL\n:28E:1/ONLY\n:23G:NEWM\n:98A::STAT//20240229\n:97A::SAFE//A\n:16S:GENL\n"
        + string.Concat(holdings.Select(fields => $":16R:FIN\n:35B:ISIN NO0000000001\n{fields}\n:16S:FIN\n"))
        + "-";

    private static StatementContent Read(string text, string? baseCurrency = "NOK") =>
        Mt535.Read("s.fin", new StringReader(text), baseCurrency);

    private static string Refusal(string text) => Assert.Throws<RefusalException>(() => Read(text))!.Message;
}
