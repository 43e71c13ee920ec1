using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Tests.Support;

namespace Verifier.Tests.Core.Differences;

internal sealed class DifferenceTallyTests
{
    private const int Many = DifferenceTally.MostListed + 500;

    private static readonly PositionDifference[] Crowd =
    [
        .. Enumerable.Range(1, Many).Select(number => Differs($"S{number}", 1_000 + number)),
    ];

    [Test]
    public void All_are_counted_and_passed_on_and_the_largest_are_kept()
    {
        var heard = 0;
        var tally = new DifferenceTally(
            new PortfolioId("total"),
            some => heard += some.Count,
            new HashSet<(AccountId, SecurityId)>()
        );
        tally.Add(Crowd);

        Assert.That((tally.Count, heard, tally.Amount), Is.EqualTo((Many, Many, Crowd.Sum(one => one.Amount))));
        Assert.That(
            tally.Kept.Select(one => one.Security.Code),
            Is.EqualTo(Crowd.Reverse().Take(DifferenceTally.MostListed).Select(one => one.Security.Code))
        );
    }

    [Test]
    public void A_small_one_is_kept_if_it_has_a_cause_of_its_own_or_was_a_lead_last_month()
    {
        var tally = new DifferenceTally(
            new PortfolioId("total"),
            _ => { },
            new HashSet<(AccountId, SecurityId)> { (new("A"), new("LEAD")) }
        );
        tally.Add([Differs("LEAD", 1), Differs("PLAIN", 2), Differs("RARE", 3, Cause.Quantity), .. Crowd]);

        Assert.That(
            tally.Kept.Skip(DifferenceTally.MostListed).Select(one => one.Security.Code),
            Is.EqualTo(["RARE", "LEAD"])
        );
    }

    [Test]
    public void Larger_expected_differences_do_not_hide_a_position_that_breaks()
    {
        static PositionDifference PartlyExpected(string security, decimal expected, decimal price) =>
            Differs(security, expected + price) with
            {
                Causes =
                [
                    new(Cause.UnsettledTrade, expected, null, null, []) { IsExpected = true },
                    new(Cause.Price, price, null, null, []),
                ],
            };

        // Its two small causes are each outranked as well.
        var breaking = Differs("BREAKS", 120) with
        {
            Causes = [new(Cause.Price, 60, null, null, []), new(Cause.Price, 60, null, null, [])],
        };
        var accounts = new AccountDifferences(
            new DifferenceTally(new PortfolioId("total"), _ => { }, new HashSet<(AccountId, SecurityId)>()),
            new HashSet<AccountId> { new("A") },
            [],
            new HashSet<AccountId>()
        );
        accounts.Tally.Add(
            [breaking, .. Crowd.Select(one => PartlyExpected(one.Security.Code, one.Amount, 90))],
            accounts.Unexpected
        );

        var check = PositionControl.Compare(new PortfolioId("total"), accounts, 1_000_000, new Tolerances());

        Assert.That((check.Status, check.Limit), Is.EqualTo((CheckStatus.Break, (decimal?)100)));
        Assert.That(check.Faults.Select(fault => fault.Security.Code), Is.EqualTo(["BREAKS"]));
    }

    private static PositionDifference Differs(string security, decimal amount, Cause cause = Cause.Price) =>
        new(
            new PortfolioId("total"),
            new AccountId("A"),
            new SecurityId(security),
            "",
            [
                new HoldingsRow(
                    "north",
                    new Origin("north.csv", 2),
                    new SecurityId(security),
                    "",
                    "",
                    TestFund.Kroner,
                    1,
                    amount,
                    1,
                    null,
                    null,
                    new Money(amount, TestFund.Kroner)
                ),
            ],
            [],
            [new(cause, amount, null, null, [])]
        );
}
