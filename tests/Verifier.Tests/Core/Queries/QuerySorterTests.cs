using Verifier.Core.Queries;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Queries;

internal sealed class QuerySorterTests
{
    private static readonly Held Alder = new("X", 1_000, 100);

    [Test]
    public void A_price_that_stood_still_is_put_to_its_party_alone()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, Alder).Holds(June, Alder with { Price = 103 });
        fund.Manager.Holds(May, Alder).Holds(June, Alder);

        Assert.That(Asked(fund), Is.EqualTo(["bank: 100"]));
    }

    [Test]
    public void Where_nothing_shows_who_is_wrong_each_party_gets_its_own_row()
    {
        var fund = new TestFund();
        fund.Custodian.Holds(May, Alder).Holds(June, Alder with { Price = 103 });
        fund.Manager.Holds(May, Alder).Holds(June, Alder with { Price = 102 });

        Assert.That(Asked(fund), Is.EqualTo(["bank: 102", "north: 103"]));
    }

    [Test]
    public void A_difference_in_a_portfolio_where_nothing_broke_is_put_to_nobody()
    {
        var other = Alder with { Account = "B" };
        var fund = Family();
        fund.Custodian.Holds(May, Alder, other)
            .Holds(June, Alder with { Price = 103 }, other with { Price = 101.005m });
        fund.Manager.Holds(May, Alder, other).Holds(June, Alder, other with { Price = 101 });

        // B differs by 5, which is within its own tolerance of 10 and under a hundredth of the whole's 3,005.
        Assert.That(Asked(fund), Is.EqualTo(["bank: 100"]));
    }

    private static IEnumerable<string> Asked(TestFund fund) =>
        from findings in new[] { fund.Verify() }
 from query in QuerySorter.Of(findings, findings.Exceptions, hasNewBreaks: true)
        from question in query.Holdings
        select FormattableString.Invariant($"{query.Provider}: {question.Row?.Price}");
}
