using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// Walks from their position to ours, one figure at a time: quantity, price, accrued, rate, stated value. One instance
/// serves one account.
/// </summary>
internal sealed class PositionWalk(AccountEvidence evidence, QuantityCauses quantities)
{
    private const decimal Cent = 0.01m;
    private const decimal WidestNoise = 0.01m;

    // One wrong rate touches every position in its currency, and is named once.
    private readonly Dictionary<(RateAsShown Ours, RateAsShown Theirs), PositionCause> namedRates = [];

    public List<PositionCause> Between(LikePosition like, Position ours, Position theirs)
    {
        var causes = new List<PositionCause>();
        ours = WithoutRepeats(ours, Party.Custodian, theirs, causes);
        theirs = WithoutRepeats(theirs, Party.Manager, ours, causes);
        like = causes.Count == 0 ? like : like with { Ours = ours, Theirs = theirs };
        if (ValuationTerms.Of(ours, theirs, evidence) is var (our, their))
        {
            var ofQuantity = quantities.Split(like, our.Quantity, their.Quantity, their.Price * their.Rate);
            causes.AddRange(ofQuantity.ConvertAll(cause => AtOurPrices(cause, our, their)));
            AddByTerms(ours, theirs, our, their, causes);
            AddStatedValue(like, new(ours, our), new(theirs, their), causes);
        }
        else
        {
            AddByUnitValue(like, ours, theirs, causes);
        }

        return causes;
    }

    private static bool IsOfPrice(PositionCause cause) => cause.Cause.IsOfPrice() || cause.Cause == Cause.Rounding;

    // The walk counts a quantity at the manager's price, but it is at ours that a correction takes it out.
    private static PositionCause AtOurPrices(PositionCause cause, ValuationTerms our, ValuationTerms their) =>
        their.Price * their.Rate is not 0 and var unitValue
        && our.Price * our.Rate / unitValue is > 1 - WidestNoise and < 1 + WidestNoise and var scale
            ? cause with
            {
                AtOurPrices = cause.Amount * scale,
            }
            : cause;

    private Position WithoutRepeats(Position side, Party party, Position other, List<PositionCause> causes)
    {
        if (RepeatedRows.In(side, party, other, evidence) is not var (remaining, cause))
        {
            return side;
        }

        causes.Add(cause);
        return remaining;
    }

    private void AddByTerms(
        Position ours,
        Position theirs,
        ValuationTerms our,
        ValuationTerms their,
        List<PositionCause> causes
    )
    {
        if (our.Price != their.Price)
        {
            var amount = our.Quantity * (our.Price - their.Price) * their.Rate;
            causes.Add(CauseRules.Name(new PriceDifference(evidence, ours, theirs, amount)));
        }

        if (our.Accrued != their.Accrued)
        {
            causes.Add(NameAccrued(ours, theirs, our.Accrued, their.Accrued, their.Rate));
        }

        if (our.Rate != their.Rate)
        {
            causes.Add(NameRate(ours, theirs, our.Local, our.Rate, their.Rate));
        }
    }

    private PositionCause NameAccrued(Position ours, Position theirs, decimal our, decimal their, decimal rate)
    {
        var amount = (our - their) * rate;
        var isWithinModel = Math.Abs(amount) <= evidence.Tolerances.ModelLimit(theirs.Value ?? 0);
        return CauseRules.Name(
            new AccruedDifference(
                ours.IsBond || theirs.IsBond,
                Rounding.To(our, 2),
                Rounding.To(their, 2),
                amount,
                isWithinModel
            )
        );
    }

    private PositionCause NameRate(Position ours, Position theirs, decimal local, decimal ourRate, decimal theirRate)
    {
        var amount = local * (ourRate - theirRate);
        var cause = NamedOnce(ours, theirs, amount);
        if (cause.Detail is not RatesAgainstMarket { Market: var market } || cause.Party is not { } party)
        {
            return cause;
        }

        return cause with
        {
            Misstated = local * ((party == Party.Custodian ? ourRate : theirRate) - market),
        };
    }

    private PositionCause NamedOnce(Position ours, Position theirs, decimal amount)
    {
        if (ours.Rows is not [var our] || theirs.Rows is not [var their])
        {
            return CauseRules.Name(new RateDifference(evidence, ours, theirs, amount));
        }

        var rates = (RateAsShown.In(our), RateAsShown.In(their));
        if (namedRates.TryGetValue(rates, out var named))
        {
            return named with { Amount = amount };
        }

        return namedRates[rates] = CauseRules.Name(new RateDifference(evidence, ours, theirs, amount));
    }

    private void AddStatedValue(LikePosition like, Side ours, Side theirs, List<PositionCause> causes)
    {
        var apart = ours.Miss - theirs.Miss;
        if (Math.Abs(apart) <= Cent && causes is [.., var last])
        {
            // Each side rounds its value to the cent. Left out, a million such remainders would add up to an
            // unexplained amount.
            causes[^1] = last with { Amount = last.Amount + apart };
            return;
        }

        if (apart == 0)
        {
            return;
        }

        var (ourFault, theirFault) = (FaultOf(ours, Party.Custodian), FaultOf(theirs, Party.Manager));
        if (Finding.AllOf(ourFault, theirFault) is { } faults)
        {
            var party = AccountEvidence.OnlyOne(ourFault is not null, theirFault is not null);
            var side = party == Party.Custodian ? ours : theirs;
            var mayBeADividend =
                party == like.HidesAccruals
                && side.Position.Accrued is null
                && side.Miss > 0
                && side.Miss < side.Terms.Product * AccruedInside.MostShare;
            causes.Add(
                new(Cause.StatedValue, apart, mayBeADividend ? null : party, faults, [])
                {
                    Misstated = party is null ? null : side.Miss,
                }
            );
        }
        else if (!ours.Terms.RateIsKnown || !theirs.Terms.RateIsKnown)
        {
            // With no rate shown, another fixing is inside the value.
            var isFixing = Math.Abs(apart) <= evidence.Tolerances.FixingLimit(theirs.Terms.Value);
            causes.Add(
                new(Cause.StatedValue, apart, null, new NeitherRowShownWrong(), [])
                {
                    Nature = isFixing ? Nature.Method : Nature.Open,
                }
            );
        }
        else if (causes.FindIndex(IsOfPrice) is >= 0 and var price)
        {
            // The value has the decimals that the price does not show.
            causes[price] = causes[price] with { Amount = causes[price].Amount + apart };
        }
        else
        {
            causes.Add(new(Cause.Rounding, apart, null, new NeitherRowShownWrong(), []) { Nature = Nature.Method });
        }
    }

    private RowDoesNotMultiplyOut? FaultOf(Side side, Party party) =>
        side.Terms.MissesValueOf(side.Position, evidence.Tolerances)
            ? new(party, side.Terms.Value, side.Terms.Product)
            : null;

    // Without figures that multiply out, only the value of a unit can be had, by division.
    private void AddByUnitValue(LikePosition like, Position ours, Position theirs, List<PositionCause> causes)
    {
        var rate = theirs.Rate
            ?? ours.Rate
            ?? (evidence.IsBase(ours.First.Currency) && evidence.IsBase(theirs.First.Currency) ? 1 : null);
        var bothShowAccrued =
            rate is not null
            && ours.Accrued is not null
            && theirs.Accrued is not null
            && !ours.IsInAnotherCurrencyThan(theirs);
        var steps = new List<PositionCause>();
        if (ours.Quantity is { } our && theirs.Quantity is { } their)
        {
            var cleanUnitValue =
                bothShowAccrued && their != 0 ? (theirs.Value - (theirs.Accrued * rate)) / their : null;
            steps.AddRange(quantities.Split(like, our, their, cleanUnitValue ?? theirs.UnitValue ?? ours.UnitValue));
        }

        if (ours.Value is { } ourValue && theirs.Value is { } theirValue)
        {
            if (bothShowAccrued && ours.Accrued != theirs.Accrued)
            {
                steps.Add(NameAccrued(ours, theirs, ours.Accrued ?? 0, theirs.Accrued ?? 0, rate ?? 1));
            }

            if (
                ours.Rate is > 0 and var ourRate
                && theirs.Rate is { } theirRate
                && ourRate != theirRate
                && !ours.IsInAnotherCurrencyThan(theirs)
            )
            {
                steps.Add(NameRate(ours, theirs, ourValue / ourRate, ourRate, theirRate));
            }

            steps.Add(NameTheRest(ours, theirs, ourValue - theirValue - steps.Sum(cause => cause.Amount ?? 0)));
        }

        causes.AddRange(steps);
    }

    private PositionCause NameTheRest(Position ours, Position theirs, decimal rest)
    {
        if (ours.UnitPrice - theirs.UnitPrice is not (null or 0))
        {
            return CauseRules.Name(new PriceDifference(evidence, ours, theirs, rest));
        }

        var isNoise = Math.Abs(rest) <= evidence.Tolerances.PriceLimit(theirs.Value ?? 0, ours.First.AssetClass);
        return new(Cause.StatedValue, rest, null, new StatedWithoutPrices(ours.Value ?? 0, theirs.Value ?? 0), [])
        {
            Nature = isNoise ? Nature.Method : Nature.Open,
        };
    }

    private readonly record struct Side(Position Position, ValuationTerms Terms)
    {
        /// <summary>Its stated value less its product.</summary>
        public decimal Miss { get; } = Terms.Value - Terms.Product;
    }

    // The decimals count, since they say how far a rate may have been rounded.
    private readonly record struct RateAsShown(Currency Currency, decimal? Rate, int? Decimals)
    {
        public static RateAsShown In(HoldingsRow row) => new(row.Currency, row.Rate?.Value, row.Rate?.Value.Scale);
    }
}

[StoredAs("neither-row-shown-wrong")]
internal sealed record NeitherRowShownWrong : Finding;

[StoredAs("stated-without-prices", "ours", "theirs")]
internal sealed record StatedWithoutPrices(decimal Ours, decimal Theirs) : Finding;
