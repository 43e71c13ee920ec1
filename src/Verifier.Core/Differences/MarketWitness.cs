using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>Lets the market say that it is the manager who is wrong, where it bears the custodian out.</summary>
internal sealed class MarketWitness(
    Tolerances tolerances,
    AccountValuation? valuation,
    ILookup<SecurityId, MarketEvent> splits
)
{
    /// <summary>Names the party in the causes where they stand.</summary>
    public void Judge(LikePosition like, List<PositionCause> causes)
    {
        if (like is not { Kind: PositionKind.Security, Ours: { } ours, Theirs: { } theirs })
        {
            return;
        }

        for (var at = 0; at < causes.Count; at++)
        {
            causes[at] = causes[at] switch
            {
                { Nature: not Nature.Method } price when price.Cause.IsOfPrice() => ByPrice(price, ours, theirs),
                { Cause: Cause.Quantity, Party: not Party.Custodian } quantity => BySplit(quantity, ours, theirs),
                var other => other,
            };
        }
    }

    private PositionCause ByPrice(PositionCause cause, Position ours, Position theirs)
    {
        var row = ours.First;
        if (
            valuation?.MarketPriceOf(row) is not { } market
            || RowTest.IsOff(row, market, tolerances)
            || row.PriceFactor == 0
            || ours.IsInAnotherCurrencyThan(theirs)
        )
        {
            return cause;
        }

        var detail = Finding.AllOf(
            cause.Party == Party.Manager ? cause.Detail : cause.Detail?.Part<PricesDiffer>(),
            new MarketsPrice(market.Price)
        );
        var named = cause with
        {
            Cause = cause is { Cause: Cause.StalePrice, Party: Party.Custodian } ? Cause.Price : cause.Cause,
            Detail = detail,
            Evidence = [.. cause.Evidence, market.Source.Origin],
        };

        // The market's price may lie between the two, and near enough to each.
        var isTheirsOff =
            Math.Abs((theirs.UnitPrice / row.PriceFactor ?? 0) - market.Price)
            > tolerances.PriceLimit(market.Price, row.AssetClass);
        return isTheirsOff
            ? named with
            {
                Party = Party.Manager,
                Nature = Nature.Error,
            }
            : named with
            {
                Cause = Cause.Price,
                Party = null,
                Nature = Nature.Method,
            };
    }

    private PositionCause BySplit(PositionCause cause, Position ours, Position theirs)
    {
        if (
            splits[ours.Security]
                .FirstOrDefault(split => Math.Abs((ours.Quantity - (theirs.Quantity * split.Rate)) ?? 1) < 1)
            is not { } missed
        )
        {
            return cause;
        }

        var detail = new CorporateActionMissed(Party.Manager, missed.Type.Code(), missed.Date);
        return cause with
        {
            Cause = Cause.CorporateAction,
            Party = Party.Manager,
            Nature = Nature.Error,
            Detail = Finding.AllOf(cause.Detail?.Part<QuantitiesDiffer>(), detail),
            Evidence = [missed.Origin],
            Stake = (ours.Quantity - theirs.Quantity) * ours.UnitValue,
        };
    }
}

[StoredAs("markets-price", "price")]
internal sealed record MarketsPrice(decimal Price) : Finding;
