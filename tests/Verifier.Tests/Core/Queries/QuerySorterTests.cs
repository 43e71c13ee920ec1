using Verifier.Core.Controls;
using Verifier.Core.Funds;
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

    [Test]
    public void Nobody_is_asked_about_another_vendors_price_though_it_breaks_a_check()
    {
        var fund = Holding([Alder], [Alder with { Price = 100.1m }]);

        Assert.That(fund.Verify().StatusOf(Control.MarketValue), Is.EqualTo(CheckStatus.Break));
        Assert.That(Asked(fund), Is.Empty);
    }

    private static IEnumerable<string> Asked(TestFund fund)
    {
        var findings = fund.Verify();
        return QuerySorter
            .Of(findings, findings.Exceptions, hasNewBreaks: true)
            .SelectMany(
                query => query.Holdings,
                (query, question) => FormattableString.Invariant($"{query.Provider}: {question.Row?.Price}")
            );
    }
}
