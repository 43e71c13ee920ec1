using CsCheck;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Tests.Core.Aligning;
using Verifier.Tests.Support;

namespace Verifier.Tests.Core.Proving;

/// <summary>
/// One to five errors of any kind in a noisy fund come back once each, and no innocent party is blamed.
/// </summary>
internal sealed class PlantedErrorProperties
{
    // These leave a planted row's figures as they are, but for noise.
    private static readonly Presentation[] Ways =
    [
        Presentation.OwnCodesWithIsin,
        Presentation.OwnCodesAndNames,
        Presentation.CusipsForIsins,
        Presentation.OtherVendor,
        Presentation.OtherFixing,
        Presentation.CashInTwoLines,
        Presentation.InterestInsideValue,
        Presentation.ShortPrices,
        Presentation.TwoLots,
    ];

    private static readonly Gen<Plant> Plants = Gen.Select(
        Gen.Enum<Slip>(),
        Gen.Enum<Blame>(),
        Gen.Int[150, 4_000],
        Gen.Bool,
        Gen.Int[0, NoisyFund.Count - 1],
        (slip, party, bp, isMended, at) => new Plant(slip, party, bp / 10_000m, isMended) { At = at }.Possible()
    );

    public static readonly Gen<NoisyFund> Funds = Gen.Select(
        Gen.Select(Gen.Int[40, 400], Gen.Int[2_000, 30_000], Gen.Int[100, 500]).Array[NoisyFund.Count],
        Gen.Int[0, Ways.Length - 1].Select(at => Ways[at]).Array[0, 16],
        Plants.Array[1, 5],
        (securities, ways, plants) => new NoisyFund(securities, ways, Placed(plants))
    );

    [Test]
    public void Each_comes_back_once_and_is_then_carried_or_reversed() =>
        Funds.Where(fund => !HidesOneInAnother(fund)).Holds(150, fund => Assert.That(Misses(fund), Is.Empty));

    [Test]
    public void Without_the_managers_transactions_the_custodians_errors_are_still_put_right_and_nobody_is_blamed_falsely() =>
        Funds
            .Where(fund => !HidesOneInAnother(fund))
            .Holds(60, fund =>
            {
                var books = (fund with { HasBothLists = false }).Write();
                var june = books.Verify();
                var innocent = june.Exceptions.Where(item =>
                    item.Nature == Nature.Error
                    && !fund.Plants.Any(plant =>
                        MayBeOf(item, plant, fund) && (plant.Party == item.Party || plant.Party == Blame.Both)
                    )
                );
                var canBeCorrected = fund.Plants.All(plant => plant.Party != Blame.Custodian || !plant.IsOfATrade);
                var sound = (fund with { Plants = [.. fund.Plants.Where(plant => plant.Slip == Slip.Fee)] })
                    .Write()
                    .Verify();
                Assert.That(innocent, Is.Empty);
                Assert.That(
                    june.Conclusion().CorrectedPct,
                    canBeCorrected ? Is.EqualTo(sound.Conclusion().OursPct).Within(0.0005m) : Is.Not.Null
                );
            });

    [Test]
    public void A_bond_whose_value_falls_with_its_coupon_is_not_taken_to_have_split()
    {
        Plant[] plants = [new(Slip.Quantity, Blame.Both, 0.04m, IsMended: true) { At = 15 }];
        var fund = new NoisyFund([.. Enumerable.Repeat((100, 10_000, 100), NoisyFund.Count)], [], plants);

        Assert.That(Misses(fund), Is.Empty);
    }

    /// <summary>
    /// A gap in cash of unknown size leaves it open whether a quantity or a flow that both have wrong is a part of it.
    /// </summary>
    private static bool HidesOneInAnother(NoisyFund fund) =>
        fund.Plants.Any(gap =>
            gap is { Slip: Slip.CashGap, Party: not Blame.Manager }
            && fund.Plants.Any(other =>
                other.Party == Blame.Both
                && (
                    other.Slip == Slip.Quantity
                        ? other.At % 3 == gap.At % 3
                        : other.Slip == Slip.FlowLeftOut && gap.At % 3 == 0
                )
            )
        );

    /// <summary>The figures in the manual come from this. It leaves no fund out.</summary>
    [Test, Explicit("It takes four minutes.")]
    public void The_share_that_is_found_in_five_thousand_funds()
    {
        var (planted, missed) = (0, new List<List<string>>());
        Funds.Holds(5_000, fund =>
        {
            planted += fund.Plants.Length;
            missed.AddRange(
                Misses(fund) is [_, ..] misses
                    ?
                    [
                        [.. misses, fund.ToString()],
                    ]
                    : []
            );
        });
        TestContext.Out.WriteLine($"{planted} errors were planted, and {missed.Count} funds had a miss.");
        missed.ForEach(misses => TestContext.Out.WriteLine(string.Join(" | ", misses)));
        Assert.That(missed, Has.Count.LessThan(50));
    }

    /// <summary>
    /// Gives each error a security that it can be made in, and leaves out what would be one event with another.
    /// </summary>
    private static Plant[] Placed(Plant[] plants)
    {
        var placed = new List<Plant>();
        foreach (var plant in plants)
        {
            bool IsTheOnlyInItsCurrency(int at) =>
                !placed.Exists(other => other.Slip == plant.Slip && other.At % 3 == at % 3);
            bool Fits(int at) =>
                placed.TrueForAll(other => other.At != at)
                && plant.Slip switch
                {
                    Slip.Rate => NoisyFund.CurrencyOf(at) != "NOK",
                    Slip.InvertedRate => NoisyFund.CurrencyOf(at) != "NOK" && IsTheOnlyInItsCurrency(at),
                    Slip.SplitMissed => NoisyFund.Splits(at),
                    Slip.StatedValue => !NoisyFund.IsBond(at),
                    Slip.CashGap => IsTheOnlyInItsCurrency(at),
                    _ => !NoisyFund.Splits(at) || !(plant.IsOfATrade || plant.Slip == Slip.StalePrice),
                };
            var isOneTooMany =
                plant.Slip == Slip.Fee
                    ? placed.Exists(other => other.Slip == Slip.Fee)
                    : plant.IsOfAFlow && placed.Count(other => other.IsOfAFlow) == 2;
            var places = Enumerable.Range(plant.At, NoisyFund.Count).Select(at => at % NoisyFund.Count).Where(Fits);
            placed.AddRange(isOneTooMany ? [] : places.Take(1).Select(at => plant with { At = at }));
        }

        return [.. placed];
    }

    private static List<string> Misses(NoisyFund fund)
    {
        var (books, sound) = (
            fund.Write(),
            (fund with { Plants = [.. fund.Plants.Where(plant => plant.Slip == Slip.Fee)] }).Write()
        );
        var (june, july) = (books.Verify(), books.Verify(7));
        var left = june.Exceptions.Where(item => item.Nature.IsReal()).ToList();
        var misses = new List<string>();
        foreach (var plant in fund.Plants)
        {
            var found = left.Find(item => IsOf(item, plant, fund));
            misses.AddRange(found is null ? [$"{plant} is not found"] : MissesIn(found, plant, july));
            left.RemoveAll(item => item == found);
        }

        misses.AddRange(left.Select(item => $"June has a false {item.Id}"));
        misses.AddRange(
            july.Exceptions.Where(item => item.Nature.IsReal() && june.Exceptions.All(old => old.Id != item.Id))
                .Select(item => $"July has a new {item.Id}")
        );
        if (fund.Plants.All(plant => plant.CanBeProved || plant.Party != Blame.Custodian))
        {
            bool IsRight(Findings month, int number) =>
                Math.Abs((month.Conclusion().CorrectedPct - sound.Verify(number).Conclusion().OursPct) ?? 1) <= 0.0005m;
            misses.AddRange(IsRight(june, 6) ? [] : ["June's corrected return is wrong"]);
            misses.AddRange(IsRight(july, 7) ? [] : ["July's corrected return is wrong"]);
        }

        return misses;
    }

    private static bool IsOf(ExceptionItem item, Plant plant, NoisyFund fund) =>
        item.Cause == plant.Cause && MayBeOf(item, plant, fund);

    private static bool MayBeOf(ExceptionItem item, Plant plant, NoisyFund fund) =>
        plant.Slip switch
        {
            Slip.Fee => item.Cause == Cause.Expense,
            Slip.CashGap => item.Cause == Cause.CashGap && item.Currency.Code == NoisyFund.CurrencyOf(plant.At),
            _ when plant.IsOfAFlow => item.Size
                == NoisyFund.Inflows[fund.Plants.Where(one => one.IsOfAFlow).ToList().IndexOf(plant)].Amount,
            _ => item.Name.StartsWith(NoisyFund.NameOf(plant.At), StringComparison.OrdinalIgnoreCase),
        };

    private static IEnumerable<string> MissesIn(ExceptionItem found, Plant plant, Findings july)
    {
        if (found.Party != plant.Party && (plant.CanBeProved || found.Party is not null))
        {
            yield return $"{plant} is blamed on {found.Party?.Code() ?? "nobody"}";
        }

        var staysInTheBooks = !plant.IsMended && !plant.IsOfAFlow && plant.Slip is not (Slip.Fee or Slip.TradeUnlisted);
        var carried = july.Exceptions.FirstOrDefault(item => item.Id == found.Id);
        if (staysInTheBooks ? carried is null || carried.Party != found.Party : carried is not null)
        {
            yield return $"{plant} is {(carried is null ? "not carried" : $"carried as {carried.Party}")}";
        }
    }
}
