using Verifier.Core.Causes;
using Verifier.Tests.Support;
using static Verifier.Tests.Support.TestFund;

namespace Verifier.Tests.Core.Differences;

internal sealed class PlantedFaultProperties
{
    [Test]
    public void Random_mixes_of_faults_come_back_with_their_amounts([Range(1, 40)] int seed)
    {
        var (random, fund) = (new Random(seed), new TestFund());
        var dollar = 8 + (random.Next(40_000) / 10_000m);
        fund.Market.Rate(May, "USD", dollar).Rate(June, "USD", dollar);
        Dictionary<string, decimal> planted = [];
        foreach (var number in Enumerable.Range(1, random.Next(5, 25)))
        {
            var may = new Held(
                $"S{number}",
                (number * 1_000) + random.Next(900),
                50 + (random.Next(5_000) / 100m),
                "USD",
                dollar
            )
            {
                Class = "bond",
                Accrued = 100,
            };
            var truth = may with { Price = may.Price + 1 + (random.Next(300) / 100m) };
            var byCustodian = random.Next(2) == 0;
            var (wrong, causes) = Plant(random, truth, may);
            var (ours, theirs) = byCustodian ? (wrong, [truth]) : (new[] { truth }, wrong);
            fund.Custodian.Holds(May, may).Holds(June, ours);
            fund.Manager.Holds(May, may).Holds(June, theirs);

            // Two faults in one position are walked from their row to ours, the quantity first.
            var whole = ours.Sum(held => held.Value) - theirs.Sum(held => held.Value);
            var first = causes.Length == 2 ? (ours[0].Quantity - theirs[0].Quantity) * theirs[0].Price * dollar : whole;
            causes
                .Zip([first, whole - first])
                .ToList()
                .ForEach(one => planted.Add($"{truth.Security} {one.First}", one.Second ?? 0));
        }

        var found = fund.Verify()
            .Positions.SelectMany(position =>
                position.Causes.Select(cause => ($"{position.Security} {cause.Cause}", cause.Amount))
            )
            .ToDictionary();
        Assert.That(found.Keys, Is.EquivalentTo(planted.Keys));
        Assert.That(found.Where(one => !(Math.Abs(one.Value - planted[one.Key] ?? 1) < 0.05m)), Is.Empty);
    }

    private static (Held[] Rows, Cause[] Causes) Plant(Random random, Held truth, Held lastMonth) =>
        random.Next(13) switch
        {
            0 => ([truth, truth], [Cause.DuplicateRow]),
            1 => ([truth with { Quantity = -truth.Quantity }], [Cause.Sign]),
            2 => ([truth with { Quantity = truth.Quantity + 70 }], [Cause.Quantity]),
            3 => ([truth with { Price = truth.Price * 100 }], [Cause.PriceScale]),
            4 => ([truth with { Price = lastMonth.Price }], [Cause.StalePrice]),
            5 => ([truth with { Price = truth.Price + 5 }], [Cause.Price]),
            6 => ([truth with { Accrued = 900 }], [Cause.AccruedInterest]),
            7 => ([truth with { Rate = Math.Round(1 / truth.Rate!.Value, 6) }], [Cause.FxInverted]),
            8 => ([truth with { Rate = truth.Rate + 0.5m }], [Cause.FxRate]),
            9 => ([truth with { Stated = truth.Value + 90_000 }], [Cause.StatedValue]),
            10 => ([], [Cause.MissingPosition]),
            11 => (
                [truth with { Quantity = truth.Quantity + 70, Price = truth.Price + 5 }],
                [Cause.Quantity, Cause.Price]
            ),
            _ => ([truth], []),
        };
}
