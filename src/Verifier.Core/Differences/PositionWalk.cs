using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// Walks from their position to ours, one figure at a time: quantity, price, accrued, rate, stated value. One instance
/// serves one account.
/// </summary>
internal sealed class PositionWalk(AccountEvidence evidence, QuantityCauses quantities)
{
    private const decimal Cent = 0.01m;

    // One wrong rate touches every position in its currency, and is named once.
    private readonly Dictionary<(RateAsShown Ours, RateAsShown Theirs), PositionCause> namedRates = [];

    public List<PositionCause> From(Position theirs, Position to)
    {
        var causes = new List<PositionCause>();
        var ours = WithoutRepeats(to, Party.Custodian, theirs, causes);
        theirs = WithoutRepeats(theirs, Party.Manager, ours, causes);
        if (ValuationTerms.Of(ours, theirs, evidence) is var (our, their))
        {
            AddByTerms(ours, theirs, our, their, causes);
            AddStatedValue(ours, theirs, our, their, causes);
        }
        else
        {
            AddByUnitValue(ours, theirs, causes);
        }

        return causes;
    }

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
        causes.AddRange(quantities.Split(ours, our.Quantity, their.Quantity, their.Price * their.Rate));
        if (our.Price != their.Price)
        {
            var amount = our.Quantity * (our.Price - their.Price) * their.Rate;
            causes.Add(CauseRules.Name(new PriceDifference(evidence, ours, theirs, amount)));
        }

        if (our.Accrued != their.Accrued)
        {
            var isBond = ours.First.AssetClass == AssetClasses.Bond || theirs.First.AssetClass == AssetClasses.Bond;
            var amount = (our.Accrued - their.Accrued) * their.Rate;
            causes.Add(CauseRules.Name(new AccruedDifference(isBond, our.Accrued, their.Accrued, amount)));
        }

        if (our.Rate != their.Rate)
        {
            causes.Add(NameRate(ours, theirs, our.Local * (our.Rate - their.Rate)));
        }
    }

    private PositionCause NameRate(Position ours, Position theirs, decimal amount)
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

    private void AddStatedValue(
        Position ours,
        Position theirs,
        ValuationTerms our,
        ValuationTerms their,
        List<PositionCause> causes
    )
    {
        var ourMiss = our.Value - our.Product;
        var theirMiss = their.Value - their.Product;
        if (Math.Abs(ourMiss - theirMiss) <= Cent && causes is [.., var last])
        {
            // Each side rounds its value to the cent. Left out, a million such remainders would add up to an
            // unexplained amount.
            causes[^1] = last with { Amount = last.Amount + ourMiss - theirMiss };
        }
        else if (ourMiss != theirMiss)
        {
            var ourFault = FaultOf(ours, our, Party.Custodian);
            var theirFault = FaultOf(theirs, their, Party.Manager);
            var party = AccountEvidence.OnlyOne(ourFault is not null, theirFault is not null);
            var detail = Finding.AllOf(ourFault, theirFault) ?? new NeitherRowShownWrong();
            causes.Add(new(Cause.StatedValue, ourMiss - theirMiss, party, detail, []));
        }
    }

    private RowDoesNotMultiplyOut? FaultOf(Position position, ValuationTerms terms, Party party) =>
        terms.MissesValueOf(position, evidence.Tolerances) ? new(party, terms.Value, terms.Product) : null;

    // Without figures that multiply out, only the value of a unit can be had, by division.
    private void AddByUnitValue(Position ours, Position theirs, List<PositionCause> causes)
    {
        var explained = 0m;
        if (ours.Quantity is { } our && theirs.Quantity is { } their)
        {
            var byQuantity = quantities.Split(ours, our, their, theirs.UnitValue ?? ours.UnitValue);
            explained = byQuantity.Sum(cause => cause.Amount ?? 0);
            causes.AddRange(byQuantity);
        }

        if (ours.Value is not { } ourValue || theirs.Value is not { } theirValue)
        {
            return;
        }

        var rest = ourValue - theirValue - explained;
        var pricesDiffer = ours.UnitPrice - theirs.UnitPrice is not (null or 0);
        causes.Add(
            pricesDiffer
                ? CauseRules.Name(new PriceDifference(evidence, ours, theirs, rest))
                : new(Cause.StatedValue, rest, null, new StatedWithoutPrices(ourValue, theirValue), [])
        );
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
