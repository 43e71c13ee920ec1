using Verifier.Core.Funds;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.Readings;

namespace Verifier.Tests.Intake.Tables;

/// <summary>Titles, section lines and footnotes that change what the rows mean.</summary>
internal sealed class NoteTests
{
    private const string Values = "security,quantity,market_value\n",
        Flows = "date,account,amount\n";
    private const string Shorts = Values + "A,10,500\nShort positions\nB,2,70\n",
        Excerpt = Values + "A,10,500\nB,2,70\nLargest holdings\nA,10,500\n";

    [TestCase(Shorts, InputKind.Holdings, "section: \"Short positions\"")]
    [TestCase(Excerpt, InputKind.Holdings, "may stand above it too")]
    [TestCase(Flows + "2024-01-05,A,500\nRedemptions\n2024-01-06,A,70\n", InputKind.Flows, "negative: [amount]")]
    [TestCase(
        Values + "A,10,500\nB,2,70\nAll amounts in thousands\n",
        InputKind.Holdings,
        "scale: {market_value: 1000}"
    )]
    [TestCase(Flows + "2024-01-05,A,500\nBeløp i tusen\n", InputKind.Flows, "scale: {amount: 1000}")]
    [TestCase(Values + "A,10,500\nB,2,70\nRecord count: 9\n", InputKind.Holdings, "counts 9 records, but has 2")]
    [TestCase(
        "As of 2024-01-31\n" + Values + "A,10,500\nAs of 2024-02-29\nA,10,510\n",
        InputKind.Holdings,
        "sections: {date"
    )]
    public void A_note_that_would_change_the_rows_is_refused(string text, InputKind kind, string words) =>
        Assert.That(Refusal(text, kind), Does.Contain(words));

    [TestCase(
        Shorts,
        "rules: [{when: {section: Short positions}, negative: [quantity, market_value]}]",
        "10 500 | -2 -70"
    )]
    [TestCase(Shorts, "ignore: [Short positions]", "10 500 | 2 70")]
    [TestCase(Excerpt, "rules: [{when: {section: Largest holdings}, skip: told twice}]", "10 500 | 2 70")]
    [TestCase(Values + "A,10,500\nAll amounts in thousands\n", "scale: {market_value: 1000}", "10 500000")]
    [TestCase(Values + "A,10,500\nAll amounts in thousands\n", "scale: {market_value: 1}", "10 500")]
    public void The_key_that_the_refusal_names_settles_it(string text, string layout, string expected) =>
        Assert.That(Figures(Read(text, layout: layout), "quantity market_value"), Is.EqualTo(expected));

    [TestCase(Values + "A,10,500\nShort positions\nB,-2,-70\n", "500 | -70")]
    [TestCase(Values + "A,10,500\nShort-term bonds\nB,2,70\n", "500 | 70")]
    [TestCase(Values + "A,10,500\nB,2,70\nRecord count: 4\n", "500 | 70")]
    [TestCase(Values + "A,10,500\nA has raised debt in millions since 2020\n", "500")]
    [TestCase("(000 omitted)\n" + Values + "A,10,500\n", "500000")]
    [TestCase("Beløp i TNOK\n" + Values + "A,10,500\n", "500000")]
    public void Other_notes_leave_the_file_readable(string text, string expected) =>
        Assert.That(Figures(Read(text), "market_value"), Is.EqualTo(expected));

    [TestCase(Values + "A,10,500\nAll values in US dollars\n", "in USD, from line 3")]
    [TestCase("Currency: EUR\n" + Values + "A,10,500\n", "in EUR, from the title")]
    [TestCase("security,Market Value ($)\nA,500\n", "in USD, from the column")]
    public void A_currency_is_found_wherever_it_is_said(string text, string words) =>
        Assert.That(Read(text).Book.Remarks, Has.Some.Contains(words));

    [Test]
    public void A_sheets_name_may_give_the_currency() =>
        Assert.That(
            Read(Sheets.Saved("== Valuation (USD)\nsecurity|market_value\nA|500\n")).Book.Remarks,
            Has.Some.Contains("in USD, from the sheet's name")
        );
}
