using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Review;

internal sealed class BreakTrackerTests
{
    private const string Id = "market-value/total";

    // The tolerance is about 100, and up to 1 is rounding.
    [TestCase(5_000, false)]
    [TestCase(5_001, false)]
    [TestCase(5_050, true)]
    [TestCase(9_000, true)]
    public void A_break_is_news_exactly_when_its_note_no_longer_holds(decimal difference, bool hasChanged)
    {
        var (earlier, now) = (DifferingBy(5_000), DifferingBy(difference));

        var tracked = new BreakTracker(now, [], [], [Explained(5_000)], []).Track().Single();

        using var all = Assert.EnterMultipleScope();
        Assert.That(tracked.State, Is.EqualTo(hasChanged ? BreakState.Changed : BreakState.Explained));
        Assert.That(BreakSize.HasNewBreak(now, earlier), Is.EqualTo(hasChanged));
        Assert.That(BreakTracker.AwaitsReview(tracked), Is.EqualTo(hasChanged));
    }

    [Test]
    public void A_note_that_covers_a_part_does_not_explain_the_break()
    {
        var tracked = new BreakTracker(
            DifferingBy(5_000),
            [],
            [],
            [Explained(5_000) with { Amount = 2_000 }],
            []
        ).Track();

        Assert.That(tracked.Single().State, Is.EqualTo(BreakState.New));
    }

    [TestCase(5_000, BreakState.CarriedOver)]
    [TestCase(7_000, BreakState.Changed)]
    [TestCase(0, BreakState.Cleared)]
    public void Last_months_break_is_followed_and_ages(decimal difference, BreakState state)
    {
        var lastMonth = new TrackedBreak(Id, BreakState.New, new YearMonth(Year, 5), 0, 5_000, null);

        var tracked = new BreakTracker(DifferingBy(difference), [lastMonth], [], [], []).Track().Single();

        Assert.That((tracked.State, tracked.AgeMonths), Is.EqualTo((state, 1)));
    }

    [TestCase(5_000, 30, BreakState.Explained)]
    [TestCase(4_999, 30, BreakState.New)]
    [TestCase(5_000, 29, BreakState.New)]
    public void A_standing_explanation_holds_up_to_its_ceiling_and_its_day(
        decimal ceiling,
        int untilDay,
        BreakState state
    )
    {
        var standing = new StandingExplanation(
            Control.MarketValue,
            Whole,
            ceiling,
            new LocalDate(Year, 6, untilDay),
            "Bid prices."
        );

        var tracked = new BreakTracker(DifferingBy(5_000), [], [], [], [standing]).Track();

        Assert.That(tracked.Single().State, Is.EqualTo(state));
    }

    private static ReviewNote Explained(decimal difference) =>
        new(Id, Decision.Explained, "", null, "Bid prices.", "") { Reviewer = "reviewer", Difference = difference };

    private static Findings DifferingBy(decimal difference)
    {
        var fund = new TestFund();
        fund.Custodian.Values(May, 1_000_000).Values(June, 1_000_000);
        fund.Manager.Values(June, 1_000_000 - difference);
        return fund.Verify();
    }
}
