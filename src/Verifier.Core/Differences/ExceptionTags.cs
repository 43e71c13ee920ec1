using System.Runtime.InteropServices;
using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>Says which exception each cause of a position belongs to. One instance serves one account.</summary>
internal sealed class ExceptionTags(
    PortfolioId portfolio,
    AccountId account,
    AccountEvidence evidence,
    MatchingTerms terms
)
{
    // More than a market moves in a day or two.
    private const decimal MostOfADaysMove = 0.05m;

    // How far a price may have moved besides a split that one side has missed.
    private const decimal SlackOfASplit = 0.1m;

    private readonly Dictionary<(Nature, Cause), string> noise = [];
    private readonly Dictionary<(string Currency, Party? Party), string> rates = [];
    private readonly OddRates theirRates = new(evidence.Theirs.Now);
    private PositionCause? contractThatDiffers;

    /// <summary>Tags the causes where they stand.</summary>
    public List<PositionCause> Tag(LikePosition like, List<PositionCause> causes)
    {
        // What a difference in quantity brings with it is the same thing as that difference.
        PositionCause? ofQuantity = like.Kind == PositionKind.Derivatives ? contractThatDiffers : null;
        for (var at = 0; at < causes.Count; at++)
        {
            var cause = causes[at];
            causes[at] =
                cause.Exception.Length > 0 ? cause
                : ofQuantity is not null && FollowsFromQuantity(like, cause) ? PartOf(ofQuantity, cause)
                : Tagged(like, cause);
            if (cause.Cause.IsOfQuantity() && !like.Any.IsCash)
            {
                ofQuantity = causes[at];
            }
        }

        contractThatDiffers ??= like.Kind == PositionKind.Contract ? ofQuantity : null;
        return causes;
    }

    private static PositionCause PartOf(PositionCause lead, PositionCause cause) =>
        cause with
        {
            Exception = lead.Exception,
            Nature = lead.Nature,
            Party = null,
            Misstated = null,
        };

    private static Topic TopicOf(LikePosition like, Cause cause) =>
        cause switch
        {
            Cause.DerivativeValue => Topic.Derivatives,
            Cause.Price or Cause.StalePrice or Cause.PriceScale => Topic.Price,
            Cause.AccruedInterest or Cause.Income or Cause.AccrualEstimate => Topic.Accrued,
            Cause.StatedValue => Topic.Value,
            _ => like.Kind == PositionKind.Cash ? Topic.Cash : Topic.Quantity,
        };

    private static decimal? QuantityOf(Position? side) => side is null ? 0 : side.Rows.Quantity();

    private bool FollowsFromQuantity(LikePosition like, PositionCause cause)
    {
        if (
            like is not { Ours: { Quantity: not (null or 0) } ours, Theirs: { Quantity: not (null or 0) } theirs }
            || like.Kind == PositionKind.Derivatives
        )
        {
            return cause is { Cause: Cause.DerivativeValue, Nature: Nature.Open };
        }

        if (cause.Detail is AccruedDiffers accrued)
        {
            var beyondQuantity = accrued.Ours - (accrued.Theirs * ours.Quantity / theirs.Quantity);
            return Math.Abs(beyondQuantity ?? 0)
                <= evidence.Tolerances.ModelLimit((ours.Quantity * ours.UnitPrice) ?? ours.Value ?? 0);
        }

        // The side that has missed a split may still have the price of before it.
        var (our, their) = (ours.Quantity * ours.UnitPrice, theirs.Quantity * theirs.UnitPrice);
        var apart = Math.Abs((our - their) ?? decimal.MaxValue);
        return TopicOf(like, cause.Cause) == Topic.Price
            && cause.Nature.IsReal()
            && apart <= Math.Abs(their ?? 0) * SlackOfASplit
            && 2 * apart < Math.Abs(((ours.Quantity - theirs.Quantity) * theirs.UnitPrice) ?? 0);
    }

    private PositionCause Tagged(LikePosition like, PositionCause cause)
    {
        // The market's price is of the custodian's day, and says nothing against the manager's of another.
        var isByTheMarketAlone = cause is { Cause: Cause.Price, Party: Party.Manager };
        if ((cause.Nature == Nature.Open || isByTheMarketAlone) && IsADaysMove(like, cause))
        {
            cause = cause with { Nature = Nature.Timing, Party = null };
        }

        if (!cause.Nature.IsReal())
        {
            ref var id = ref CollectionsMarshal.GetValueRefOrAddDefault(noise, (cause.Nature, cause.Cause), out _);
            return cause with { Exception = id ??= ExceptionIds.OfNoise(cause.Nature, portfolio, cause.Cause) };
        }

        var isOfARate = cause.Cause.IsOfRate();
        var habits = terms.Aligning.Habits;
        if (
            (isOfARate || cause.Cause == Cause.StatedValue)
            && (habits.FileInOtherCurrency(like.Ours) ?? habits.FileInOtherCurrency(like.Theirs)) is not null
        )
        {
            // The file is right in its own currency, and it is the fund file that lacks a key.
            var id = terms.Ids.Of(Topic.File, null, portfolio.Code, "currency");
            return cause with { Exception = id, Nature = Nature.Open, Party = null, Misstated = null };
        }

        if (
            isOfARate
            && cause.Party == Party.Manager
            && like is { Kind: PositionKind.Security, Theirs: { } theirs }
            && theirRates.IsOdd(theirs.First)
        )
        {
            return cause with { Exception = terms.Ids.Of(Topic.Rate, cause.Party, account.Code, like.OurCode.Code) };
        }

        if (isOfARate)
        {
            var currency = like.Any.First.Currency.IsGiven ? like.Any.First.Currency : like.Theirs?.First.Currency;
            return cause with { Exception = IdOfRate(currency?.Code ?? "", cause.Party) };
        }

        return cause.Cause == Cause.MissingAccount
            ? cause with
            {
                Exception = terms.Ids.Of(Topic.Account, cause.Party, account.Code),
            }
            : OfOnePosition(like, cause);
    }

    // One wrong rate touches every position in its currency, so its id is made once.
    private string IdOfRate(string currency, Party? party)
    {
        ref var id = ref CollectionsMarshal.GetValueRefOrAddDefault(rates, (currency, party), out _);
        return id ??= terms.Ids.Of(Topic.Rate, party, portfolio.Code, currency, party?.Code() ?? "");
    }

    private PositionCause OfOnePosition(LikePosition like, PositionCause cause)
    {
        var topic = TopicOf(like, cause.Cause);
        var subject = like.Kind switch
        {
            PositionKind.Derivatives => "",
            PositionKind.Cash => like.Any.First.Currency.Code,
            _ when like.IsKeptApart => $"{like.OurCode} {like.Any.First.Name}",
            _ => like.OurCode.Code,
        };

        // A security that has changed its code keeps its exception.
        var last = terms.Ids.LastMonth(topic, account.Code, subject);
        if (
            last is null
            && terms.Ids.HasAny
            && like.Kind == PositionKind.Security
            && evidence.Ours.LastMonthsCodeOf(like.OurCode) is var former
        )
        {
            last = terms.Ids.LastMonth(topic, account.Code, former.Code);
            subject = last is null ? subject : former.Code;
        }

        if (last is not null && cause.Party is null && topic == Topic.Quantity)
        {
            cause = AsLastMonth(like, cause, last);
        }

        return cause with
        {
            Exception = terms.Ids.Of(topic, cause.Party, account.Code, subject),
        };
    }

    // The transaction that showed the cause is in an earlier month's file, but the difference is still the same.
    private static PositionCause AsLastMonth(LikePosition like, PositionCause cause, ExceptionItem last)
    {
        if (QuantityOf(like.Ours) - QuantityOf(like.Theirs) is not { } apart || apart != last.Ours - last.Theirs)
        {
            return cause;
        }

        var party = last.SolePartyAtFault();
        return cause with
        {
            Cause = last.Cause,
            Party = party,
            Nature = party is null ? Nature.Open : Nature.Error,
            Cash = last.Cash,
            Stake = cause.Stake ?? (last.Cause == Cause.CorporateAction ? apart * like.Any.UnitValue : null),
            Detail = Finding.AllOf(cause.Detail, new SameAsLastMonth()),
        };
    }

    private bool IsADaysMove(LikePosition like, PositionCause cause) =>
        evidence.AreOfDifferentDays
        && cause.Cause is Cause.Price or Cause.FxRate or Cause.AccruedInterest
        && Math.Abs(cause.Amount ?? 0) <= Math.Abs(like.Any.Value ?? 0) * MostOfADaysMove;
}

[StoredAs("same-as-last-month")]
internal sealed record SameAsLastMonth : Finding;
