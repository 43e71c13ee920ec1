using Verifier.Core.Review;
using Verifier.Tests.Support;

namespace Verifier.Tests.Workflow.SignOff;

/// <summary>
/// The workbook is reviewed by exception. In January the custodian's price is 102, and the manager's 101.
/// </summary>
internal sealed class ExceptionReviewTests
{
    private const string Price = "2024-01/price/A/X1",
        Workbook = "out/2024-01/exceptions.xlsx";

    [Test]
    public void An_overrule_is_told_as_the_reviewers_word_and_changes_no_verdict()
    {
        using var fund = WithAnOpenPrice();

        fund.Do(
                "review",
                Reviewer.Write(
                    fund.Folder[Workbook],
                    Price,
                    null,
                    (ReviewSheet.Nature, "error"),
                    (ReviewSheet.Party, "custodian"),
                    (ReviewSheet.Explanation, "The exchange closed at 101.")
                )
            )
            .Expect(0);

        var result = fund.Result("2024-01");
        var item = result["exceptions"]!.AsArray().Single()!;
        using var all = Assert.EnterMultipleScope();
        Assert.That(
            fund.Letter("2024-01"),
            Does.Contain(
                    "The reviewer holds this to be an error of the custodian. The files show no party to be wrong."
                )
                .And.Contain("The exchange closed at 101.")
        );
        Assert.That(
            $"{item["nature"]} {item["note"]!["nature"]} {result["conclusions"]![0]!["verdict"]}",
            Is.EqualTo("open error open")
        );
        Assert.That(Schemas.Faults("result", result), Is.Empty);
    }

    [Test]
    public void An_overrule_without_a_reason_is_refused()
    {
        using var fund = WithAnOpenPrice();

        var ran = fund.Do("review", Reviewer.Write(fund.Folder[Workbook], Price, null, (ReviewSheet.Nature, "method")));

        Assert.That(ran.Expect(2).Error, Does.Contain(ReviewSheet.Explanation));
    }

    [Test]
    public void A_carried_exception_is_told_again_and_nobody_is_asked_twice()
    {
        using var fund = WithAnOpenPrice();

        fund.Price("north", "2024-02-29", "103.0100").Run("2024-02").Expect(1);

        Assert.That(fund.Letter("2024-02"), Does.Contain("Alder (X1)").And.Contain("in January"));
        Assert.That(
            fund.Outbox.Where(name => name.Contains("query", StringComparison.Ordinal)),
            Is.EqualTo(["2024-01-r1-query-bank", "2024-01-r1-query-north"])
        );
    }

    [TestCase("price", "102.0000", true)]
    [TestCase("fx-rate", "102.0000", false)]
    [TestCase("stale-price", "100.0000", false)]
    public void A_standing_explanation_covers_only_its_cause_and_never_an_error(string cause, string price, bool covers)
    {
        using var fund = FundOnDisk.Small(
            $"standing_explanations: [{{control: market-value, subject: total, cause: {cause}, ceiling: 50000, "
                + "until: 2024-12-31, explanation: Bid prices.}]"
        );

        fund.Price("north", "2024-01-31", price).Run("2024-01").Expect(1);

        Assert.That(fund.Letter("2024-01").Contains("Bid prices.", StringComparison.Ordinal), Is.EqualTo(covers));
    }

    [TestCase("{default: 100}", "method")]
    [TestCase("{bond: 100, default: 25}", "open")]
    public void The_fund_file_says_how_far_two_vendors_prices_may_lie_apart(string limits, string nature)
    {
        using var fund = FundOnDisk.Small($"tolerances: {{price_bp: {limits}}}");

        fund.Price("north", "2024-01-31", "102.0000").Run("2024-01").Expect(1);

        Assert.That((string?)fund.Result("2024-01")["exceptions"]![0]!["nature"], Is.EqualTo(nature));
    }

    [TestCase("stored/format-1")]
    [TestCase("stored/format-3")]
    public void A_kept_workbooks_note_ends_up_on_its_exception(string sample)
    {
        using var fund = FundOnDisk.CopyOf(sample);

        fund.Do("review", fund.Folder["reviewed.xlsx"]).Expect(0);
        fund.Price("north", "2024-03-28", "103.1401").Run("2024-03").Expect(1);

        var noted = fund.Result("2024-03")["exceptions"]!
            .AsArray()
            .Select(item => $"{item!["cause"]}: {item["note"]?["explanation"]}");
        Assert.That(noted, Has.One.EqualTo("price: The manager used the bid price."));
    }

    private static FundOnDisk WithAnOpenPrice()
    {
        var fund = FundOnDisk.Small(mail: "release: after-approval").Price("north", "2024-01-31", "102.0000");
        fund.Run("2024-01").Expect(1);
        return fund;
    }
}
