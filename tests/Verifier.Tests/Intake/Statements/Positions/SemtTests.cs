using Verifier.Core.Values;
using Verifier.Intake.Statements;
using Verifier.Intake.Statements.Positions;
using Verifier.Tests.Support;

namespace Verifier.Tests.Intake.Statements.Positions;

internal sealed class SemtTests
{
    private static readonly string Report = File.ReadAllText(
        TempFolder.Kept("fixtures/statements/accounting-report.xml")
    );

    [Test]
    public void An_accounting_report_reads_as_the_same_MT535_does()
    {
        var read = Read(Report);

        Assert.That(read.WithoutLines(), Is.EqualTo(MadeUpHoldings.Rows));
        Assert.That(read.Rows.Select(row => row.Line), Is.EqualTo([12, 19, 28]));
    }

    [Test]
    public void Pages_may_be_joined_in_one_file_or_stand_in_an_envelope()
    {
        const string Declaration = "<?xml version=\"1.0\"?>\n";
        string[] files =
        [
            Declaration + Page(1, false) + Declaration + Page(2, true),
            $"<Batch>{Page(2, true)}{Page(1, false)}</Batch>",
        ];

        Assert.That(
            files.Select(file => Read(file).Rows.Select(row => row.Security + row.Value)),
            Is.All.EqualTo(new[] { "S1", "S2" })
        );
    }

    [Test]
    public void A_missing_page_is_refused() =>
        Assert.That(Refusal(Page(1, false) + Page(3, true)), Does.Contain("Page 2 is missing"));

    [Test]
    public void A_statement_of_settled_trades_says_so() =>
        Assert.That(Read(Report.Replace("TRAD", "SETT")).Remarks, Has.Some.Contain("basis: settlement"));

    [Test]
    public void Version_2_is_read_by_its_own_names()
    {
        var row = Read(
            """
            <Document><AcctgStmtOfHldgsV02>
            <MsgPgntn><PgNb>1</PgNb><LastPgInd>true</LastPgInd></MsgPgntn>
            <StmtGnlDtls><StmtDtTm><Dt>2024-02-29</Dt></StmtDtTm></StmtGnlDtls>
            <AcctDtls><Id><SmplId><Prtry><Id>A</Id></Prtry></SmplId></Id></AcctDtls>
            <BalForAcct><AggtQty><Qty><Unit>-3</Unit></Qty></AggtQty><HldgVal Ccy="NOK">30</HldgVal>
            <FinInstrmDtls><Id><SEDOL>B000001</SEDOL></Id><Nm>Made up</Nm></FinInstrmDtls></BalForAcct>
            </AcctgStmtOfHldgsV02></Document>
            """
        )
            .Rows.Single();

        Assert.That(
            (row.Account, row.Security, row.Name, row.Quantity, row.Value),
            Is.EqualTo(("A", "B000001", "Made up", (decimal?)-3, (decimal?)-30))
        );
    }

    [TestCase("62550", "62551", "line 40: The statement's total is NOK 62,551.00, but its lines add up to 62,550.00")]
    [TestCase("\"NOK\">10200", "\"SEK\">10200", "1 line without a value in NOK")]
    [TestCase("<Unit>400", "<Unit>4,00", "line 14, Unit: \"4,00\" is not a number")]
    [TestCase("<Amt Ccy=\"NOK\">10200", "<Amt>10200", "no currency")]
    [TestCase("<Sgn>false", "<Sgn>-", "neither true nor false")]
    [TestCase("SHOR", "SHORT", "long or short")]
    [TestCase("2024-02-29T", "29.02.2024T", "not a date")]
    [TestCase("COMP", "DELT", "Only changes")]
    [TestCase("<Cd>COMP</Cd>", "<StmtUpdTpAsCd>DELT</StmtUpdTpAsCd>", "Only changes")]
    [TestCase("<SfkpgAcct><Id>004711</Id></SfkpgAcct>", "", "has no account")]
    [TestCase("SctiesBalAcctgRpt", "OtherRpt", "not part of a semt.002 or semt.003")]
    [TestCase("</Document>", "", "cut short")]
    public void A_fault_is_refused_in_words(string right, string wrong, string words) =>
        Assert.That(Refusal(Report.Replace(right, wrong)), Does.Contain(words));

    [Test]
    public void An_external_entity_is_never_read()
    {
        using var folder = new TempFolder();
        var doctype = $"<!DOCTYPE Document [<!ENTITY x SYSTEM \"{new Uri(folder.Write("other.txt", "private"))}\">]>";

        Assert.That(
            Refusal(doctype + Page(1, true).Replace("S1", "&x;")),
            Does.Contain("DOCTYPE").And.Not.Contain("private")
        );
    }

    [Test]
    public void Deep_nesting_is_refused() =>
        Assert.That(Refusal(string.Concat(Enumerable.Repeat("<a>", 10_000))), Does.Contain("nested"));

    [Test]
    public void A_damaged_file_is_read_or_refused_at_a_line()
    {
        foreach (var text in Damage.Versions(Report, 2_000, "<>/&\".-0 \n"))
        {
            Assert.That(
                Damage.Outcome(() => Read(text)),
                Is.Null.Or.TypeOf<RefusalException>().And.Message.StartsWith("s.xml, line "),
                text
            );
        }
    }

    private static string Page(int number, bool isLast) =>
        $"""
            <s:Document xmlns:s="urn:iso:std:iso:20022:tech:xsd:semt.002.001.11"><s:SctiesBalCtdyRpt>
            <s:Pgntn><s:PgNb>{number}</s:PgNb><s:LastPgInd>{(isLast ? 1 : 0)}</s:LastPgInd></s:Pgntn>
            <s:StmtGnlDtls><s:StmtDtTm><s:Dt>2024-02-29</s:Dt></s:StmtDtTm></s:StmtGnlDtls>
            <s:SfkpgAcct><s:Id>A</s:Id></s:SfkpgAcct>
            <s:BalForAcct><s:FinInstrmId><s:Desc>S{number}</s:Desc></s:FinInstrmId>
            <s:AggtBal><s:Qty><s:Qty><s:Qty><s:Unit>5</s:Unit></s:Qty></s:Qty></s:Qty></s:AggtBal></s:BalForAcct>
            </s:SctiesBalCtdyRpt></s:Document>
            """;

    private static StatementContent Read(string text) => Semt.Read("s.xml", new StringReader(text), "NOK");

    private static string Refusal(string text) => Assert.Throws<RefusalException>(() => Read(text))!.Message;
}
