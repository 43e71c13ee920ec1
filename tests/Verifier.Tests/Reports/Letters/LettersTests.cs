using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Reports.Letters;

internal sealed class LettersTests
{
    [Test]
    public void An_empty_transfer_letter_is_not_told_as_a_figure_that_was_compared()
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 1_000).Values(June, 1_010).Values(June, 5, "STRAY").Sends(InputKind.Flows);
        fund.Manager.Sends(InputKind.Transfers);

        Assert.That(
            LetterOf(fund.Verify(), Language.En),
            Does.Contain("We had no figure from the manager to compare with ours.")
        );
    }

    [TestCase(Language.En, "agree within the limit, but differ at two decimals")]
    [TestCase(Language.Nb, "innenfor grensen, men er ulik med to desimaler")]
    public void A_year_to_date_that_is_only_noted_is_told_as_such(Language language, string words)
    {
        // Nothing in January, and then 1.236% against a quoted 1.23%.
        var fund = new TestFund();
        fund.Custodian.Values(LastYear, 100_000).Values("01-29", 100_000).Values("02-26", 101_236);
        fund.Manager.Quotes(0.00m, month: "01").Quotes(1.23m, month: "02");

        Assert.That(LetterOf(fund.Verify(month: 2, from: 1), language), Does.Contain(words));
    }

    private static string LetterOf(Findings findings, Language language)
    {
        var letters = new Verifier.Reports.Letters.Letters(
            Correspondence.Plain with
            {
                Language = language,
            },
            new Dictionary<string, string>()
        );
        return Editions.TextOfPdf(letters.Write(findings.First()).Pdf);
    }
}
