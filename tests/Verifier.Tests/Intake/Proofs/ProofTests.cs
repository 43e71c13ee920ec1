using Verifier.Core.Funds;
using static Verifier.Tests.Support.Readings;

namespace Verifier.Tests.Intake.Proofs;

/// <summary>Files that read well at a glance, and mean something else.</summary>
internal sealed class ProofTests
{
    private const string Priced = "security,currency,quantity,price,fx_rate,Market Value\n",
        Flows = "date,account,amount,";

    [TestCase(Priced + "A,USD,100,20,10,2000\nB,NOK,10,5,1,50", "20000 | 50")]
    [TestCase(Priced + "A,USD,100,20,10,20000\nB,EUR,100,20,11,2000", "20000 | 2000")]
    [TestCase("security,currency,fx_rate,Local Market Value\nA,USD,10,2000", "20000")]
    [TestCase("security,quantity,price,Accrued Interest,Market Value\nA,1000,98,5,980\nB,10,7,,70", "985 | 70")]
    [TestCase("security,quantity,price,Accrued Interest,Market Value\nA,1000,98,5,985", "985")]
    [TestCase("security,Clean Value,Accrued Interest\nA,980,5", "985")]
    [TestCase("security,Market Value,Accrued Interest,Total Value\nA,980,5,985", "985")]
    [TestCase("security,Market Value (lakhs)\nA,1.5", "150000")]
    [TestCase("security,market_value\nA,5\nB,7\nCarried forward,12\nC,1", "5 | 7 | 1")]
    [TestCase("security,quantity,market_value\nA,1,5\nB,2,7\nEquities,,12", "5 | 7")]
    [TestCase("security,Status,market_value\nA,Active,5\nB,Settled,7", "5 | 7")]
    public void A_value_is_in_base_currency_with_its_accrued_interest(string text, string expected) =>
        Assert.That(Figures(Read(text), "market_value"), Is.EqualTo(expected));

    [TestCase(
        "security,currency,quantity,price,Market Value\nA,USD,100,20,2000\nB,NOK,10,5,50",
        InputKind.Holdings,
        "prices_in_base"
    )]
    [TestCase(Priced + "A,NOK,1000,20,1,20\nB,NOK,3000,5,1,15", InputKind.Holdings, "scale: {market_value: 1000}")]
    [TestCase(Priced + "A,NOK,10,20,1,20000\nB,NOK,30,5,1,15000", InputKind.Holdings, "cents")]
    [TestCase(
        "security,Book,market_value\nA,Long,5\nB,Short,7\nC,Long,-1",
        InputKind.Holdings,
        "negative_when: {\"Book\""
    )]
    [TestCase(
        "security,Row,market_value\nA,Summary,5\nA,Lot,2\nA,Lot,3",
        InputKind.Holdings,
        "skip: {\"Row\": [\"Summary\"]}"
    )]
    [TestCase("account,security,market_value\n1,A,5\n2,A,7\nAll,A,12", InputKind.Holdings, "repeat the rows")]
    [TestCase("security,market_value\nAccount: 11\nA,5\nAccount: 12\nB,7", InputKind.Holdings, "sections: {account")]
    [TestCase("security,price,market_value\nA,#REF!,5", InputKind.Holdings, "#REF!")]
    [TestCase(
        "security,Basis,market_value\nA,Trade date,5\nA,Settlement date,4",
        InputKind.Holdings,
        "may stand twice"
    )]
    [TestCase("security,Held,market_value\nA,Bought,5\nB,Written,4", InputKind.Holdings, "negative_when")]
    [TestCase("security,Figures,market_value\nA,Thousands,5", InputKind.Holdings, "may be the figures' scale")]
    [TestCase("security,market_value\nBonds,50\nof which green,20", InputKind.Holdings, "a part of another row")]
    [TestCase("security,market_value\nA,500\nB,480\nNet assets,1000", InputKind.Holdings, "add up to 980.00")]
    [TestCase(
        "security,currency,fx_rate,Local Market Value\nA,EUR,1.1,2000\nB,NOK,0.1,50",
        InputKind.Holdings,
        "lead to another currency"
    )]
    [TestCase(
        Flows + "Text\n2024-01-01,A,900,Opening balance\n2024-01-06,A,7,From the owner",
        InputKind.Flows,
        "no flow"
    )]
    [TestCase(
        Flows + "Text\n2024-01-05,A,900,Deposit by wire\n2024-01-06,A,7,Withdrawal by wire",
        InputKind.Flows,
        "negative_when"
    )]
    [TestCase("Date,Text,Amount,Balance\n2024-01-05,Fee,,80", InputKind.Cash, "line 2, amount")]
    [TestCase("Date,Amount\n2024-01-05,20\n2024-01-06,50 CR", InputKind.Cash, "neither DR nor CR")]
    [TestCase("date,account,amount\n2024-01-05,A,20 DR", InputKind.Flows, "has DR for a sign")]
    [TestCase("Date,Currency,Amount\n2024-01-05,Doubloon,80", InputKind.Cash, "is not a currency")]
    [TestCase(
        Flows + "Way\n2024-01-05,A,5,In\n2024-01-06,A,7,Out\n2024-01-07,A,-1,In",
        InputKind.Flows,
        "negative_when"
    )]
    [TestCase(Flows + "Note\n2024-01-05,A,5,\n2024-01-06,A,7,Cancelled", InputKind.Flows, "line 3")]
    [TestCase(Flows + "Type\n2024-01-05,A,5,Contribution\n2024-01-06,A,7,Cash dividend", InputKind.Flows, "no flow")]
    [TestCase(Flows + "currency,local_amount\n2024-01-05,A,500,USD,500", InputKind.Flows, "not been converted")]
    [TestCase(
        "date,account,currency,amount,balance\n2024-01-05,A,NOK,5,105\n2024-01-06,A,NOK,7,113",
        InputKind.Cash,
        "lead to a balance of 112.00"
    )]
    public void A_doubt_is_refused_with_what_would_settle_it(string text, InputKind kind, string words) =>
        Assert.That(Refusal(text, kind), Does.Contain(words));

    [TestCase("security,quantity,Worth Today\nA,5,50", InputKind.Holdings, "\"Worth Today\"")]
    [TestCase(Flows + "Status\n2024-01-05,A,5,Parked", InputKind.Flows, "\"Parked\"")]
    [TestCase("security,currency,market_value\nA,Doubloon,5", InputKind.Holdings, "\"Doubloon\"")]
    [TestCase("Amounts in USD\nsecurity,market_value\nA,5", InputKind.Holdings, "in USD")]
    public void What_is_passed_over_is_said(string text, InputKind kind, string words) =>
        Assert.That(Read(text, kind).Book.Remarks, Has.Some.Contains(words));

    [Test]
    public void A_layout_can_say_that_a_column_means_nothing() =>
        Assert.That(
            Figures(Read(Flows + "Note\n2024-01-06,A,7,Cancelled", InputKind.Flows, "ignore: [Note]"), "amount"),
            Is.EqualTo("7")
        );

    [Test]
    public void A_cell_has_one_fault() =>
        Assert.That(
            Refusal("date,account,market_value\n2024-01-31,A,5x\n", InputKind.Values),
            Does.Contain("not a number").And.Not.Contain("no value")
        );

    [Test]
    public void A_price_in_32nds_is_in_per_cent() =>
        Assert.That(
            Figures(Read("security,quantity,price,market_value\nA,1000,99-16,995"), "price price_factor"),
            Is.EqualTo("99.5 0.01")
        );

    [TestCase("Date,Debit,Credit,Balance\n2024-01-05,20,,80\n2024-01-06,,50,130", "-20 | 50")]
    [TestCase("Date,Debit,Credit,Balance\n2024-01-06,,50,130\n2024-01-05,20,,80", "50 | -20")]
    [TestCase("Date,Debit,Credit,Balance\n2024-01-05,20,,120\n2024-01-06,,50,70", "20 | -50")]
    [TestCase("Date,Amount,D/C\n2024-01-05,20,D\n2024-01-06,50,C\n2024-01-07,-20,D", "-20 | 50 | 20")]
    [TestCase(
        "Date,Amount,Balance\n2024-01-05,\"1,500.00 Dr\",100.00 Dr\n2024-01-06,170.00CR,70.00 Cr.",
        "-1500 | 170"
    )]
    [TestCase("Date,Amount\n2024-01-05,20 DR\n2024-01-06,50", "-20 | 50")]
    [TestCase("Date,Type,Amount\n2024-01-05,Sale,20\n2024-01-06,Purchase,-50", "20 | -50")]
    [TestCase(
        "Date,Text,Amount\n2024-01-01,Opening balance,100\n2024-01-05,Fee,-20\n2024-01-31,Closing balance,80",
        "-20"
    )]
    public void A_banks_table_has_money_in_as_positive(string text, string expected) =>
        Assert.That(Figures(Read(text, InputKind.Cash), "amount"), Is.EqualTo(expected));

    [Test]
    public void A_months_bar_closes_on_its_last_day() =>
        Assert.That(
            Figures(
                Read(
                    "Date,Open,High,Low,Close\n2024-01-01,1,3,1,2\n2024-02-01,2,5,2,4",
                    InputKind.Levels,
                    "constants: {index: X, currency: USD}"
                ),
                "date level"
            ),
            Is.EqualTo("2024-01-31 2 | 2024-02-29 4")
        );
}
