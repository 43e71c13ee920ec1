using Verifier.Core.Causes;
using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Conclusions;

/// <summary>Which figure stands. The fund holds 1,000 shares, which rise from 100 to 103 in June.</summary>
internal sealed class ConclusionTests
{
    private static readonly Held Opening = new("X", 1_000, 100),
        Right = Opening with { Price = 103 };

    [TestCase(103, 103, 3.00, Verdict.Confirmed, 3)]
    [TestCase(103, 103.1, 3.10, Verdict.Method, 3)]
    [TestCase(103, 102, 2.00, Verdict.Open, 3)]
    [TestCase(103, 100, 0.00, Verdict.Misstated, 3)]
    [TestCase(103, 103, 3.50, Verdict.Misstated, 3)]
    [TestCase(100, 103, 3.00, Verdict.Confirmed, 3)]
    public void The_verdict_follows_the_evidence(
        decimal ourPrice,
        decimal theirPrice,
        decimal quoted,
        Verdict verdict,
        decimal corrected
    )
    {
        var june = Fund(Opening with { Price = ourPrice }, Opening with { Price = theirPrice }, quoted)
            .Verify()
            .Conclusion();

        Assert.That((june.Verdict, june.OursPct, june.CorrectedPct), Is.EqualTo((verdict, ourPrice - 100, corrected)));
    }

    [Test]
    public void Without_the_managers_return_nothing_is_verified() =>
        Assert.That(Holding([Right], [Right]).Verify().Conclusion().Verdict, Is.EqualTo(Verdict.NotVerified));

    [Test]
    public void A_custodians_wrong_value_that_the_manager_copies_is_the_error_of_both()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, Opening).Holds(June, Right with { Stated = 105_000 });
        fund.Manager.Values(May, 100_000, Whole).Values(June, 105_000, Whole).Sends(InputKind.Flows).Quotes(5.00m);

        var june = fund.Verify();

        Assert.That(june.Happened(), Is.EqualTo(["error both stated-value X 2000"]));
        Assert.That((june.Conclusion().Verdict, june.Conclusion().CorrectedPct), Is.EqualTo((Verdict.Misstated, 3m)));
    }

    [Test]
    public void Open_items_that_cancel_out_still_leave_the_return_open()
    {
        var other = Opening with { Security = "Y", Name = "Yew" };
        var fund = new TestFund();
        fund.Custodian.Holds(May, Opening, other).Holds(June, Right, other with { Price = 102 });
        fund.Manager.Holds(May, Opening, other)
            .Holds(June, Opening with { Price = 102 }, other with { Price = 103 })
            .Sends(InputKind.Flows)
            .Quotes(2.50m);

        var june = fund.Verify();

        Assert.That(
            (june.StatusOf(Control.Return), june.Conclusion().Verdict),
            Is.EqualTo((CheckStatus.Agreed, Verdict.Open))
        );
    }

    [Test]
    public void A_mended_error_is_a_reversal_and_the_month_opens_from_the_corrected_value()
    {
        var fund = Fund(Opening, Right, 3.00m);
        fund.Custodian.Holds(July, Opening with { Price = 104.03m });
        fund.Manager.Holds(July, Opening with { Price = 104.03m }).Quotes(1.00m, month: "07");

        var july = fund.Verify(month: 7);

        Assert.That(july.Happened(), Is.EqualTo(["reversal custodian stale-price X 3000"]));
        Assert.That(
            (july.Conclusion().OursPct, july.Conclusion().CorrectedPct, july.Conclusion().Verdict),
            Is.EqualTo((4.03m, 1m, Verdict.Confirmed))
        );
    }

    [Test]
    public void An_exception_keeps_its_id_until_it_is_mended()
    {
        var fund = Fund(Right, Right with { Quantity = 1_100 }, 13.30m);
        fund.Custodian.Holds(July, Opening with { Price = 110 });
        fund.Manager.Holds(July, Opening with { Quantity = 1_100, Price = 110 });

        Assert.That(fund.Verify(month: 7).Exceptions.Select(item => item.Id), Is.EqualTo(["2021-06/quantity/A/X"]));
    }

    [Test]
    public void A_doubled_trade_is_one_exception_with_its_cash()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, Opening, Held.Cash(50_000))
            .Trade("06-10", Opening, 100)
            .Holds(June, Right with { Quantity = 1_100 }, Held.Cash(40_000));
        fund.Manager.Holds(May, Opening, Held.Cash(50_000))
            .Trade("06-10", Opening, 100)
            .Trade("06-10", Opening, 100)
            .Holds(June, Right with { Quantity = 1_200 }, Held.Cash(30_000));

        var happened = fund.Verify().Exceptions.Single();

        Assert.That(
            (happened.Cause, happened.Security.Code, happened.ValueEffect),
            Is.EqualTo((Cause.TradeDuplicate, "X", -300m))
        );
    }

    private static TestFund Fund(Held ours, Held theirs, decimal quoted)
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, Opening).Holds(June, ours);
        fund.Manager.Holds(May, Opening).Holds(June, theirs).Sends(InputKind.Flows).Quotes(quoted);
        return fund;
    }
}
