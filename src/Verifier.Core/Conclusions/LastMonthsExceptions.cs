using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>
/// Follows last month's exceptions into this one: each goes on, is reversed, or could not be looked at.
/// </summary>
internal static class LastMonthsExceptions
{
    // The same amount, a month's move in prices and rates later.
    private const decimal SameAmount = 0.05m;

    public static void Follow(DraftExceptions drafts, MonthFacts facts, IReadOnlyList<ExceptionItem> lastMonth)
    {
        var portfolios = facts.Fund.Portfolios.ToDictionary(portfolio => portfolio.Name);
        var gone = new List<ExceptionItem>();
        foreach (var last in lastMonth.Where(last => portfolios.ContainsKey(last.Portfolio)))
        {
            if ((drafts.Find(last.Id) ?? drafts.Find(ExceptionIds.OfReversal(last.Id))) is { } same)
            {
                same.Last = last;
            }
            else if (last.Nature.IsReal())
            {
                gone.Add(last);
            }
        }

        // A difference may go on as something else: a flow as cash, or an unexplained rest as a position.
        var mayGoOn = drafts
            .All.Where(draft => draft is { Last: null, Item.Nature: Nature.Open or Nature.Error })
            .ToList();
        foreach (var last in gone)
        {
            if (Successor(mayGoOn, last) is { } successor)
            {
                successor.Last = last;
            }
            else if (!WasLookedAt(facts, portfolios[last.Portfolio], last))
            {
                var unchanged = last with { ValueEffect = 0, Checks = [], Detail = new NotLookedAtAgain() };
                drafts.Add(unchanged).Last = unchanged;
            }
            else if (last.ValueEffect != 0 || last.OurError != 0 || last.TheirError != 0)
            {
                drafts.Add(ReversalOf(last)).Last = last;
            }
        }
    }

    private static DraftException? Successor(List<DraftException> drafts, ExceptionItem last)
    {
        static bool IsVague(ExceptionItem item) =>
            item.Cause is Cause.Unexplained or Cause.CashGap || item.Date is not null;

        return last.ValueEffect == 0
            ? null
            : drafts.Find(draft =>
                draft.Last is null
                && draft.Item.Portfolio == last.Portfolio
                && (IsVague(last) || IsVague(draft.Item))
                && Math.Abs(draft.Item.ValueEffect - last.ValueEffect) <= Math.Abs(last.ValueEffect) * SameAmount
            );
    }

    // Only files can show that something is mended.
    private static bool WasLookedAt(MonthFacts facts, Portfolio portfolio, ExceptionItem last)
    {
        var accounts = facts.AccountsOf(portfolio);
        var isInOwnRows =
            last is
            { Party: Blame.Custodian or Blame.Both, Cause: Cause.StatedValue or Cause.FxRate or Cause.FxInverted };
        var wasByTheMarket = last.Detail?.Part<PriceOffMarket>() is not null;
        if (wasByTheMarket && (last.Party == Blame.Both || !accounts.Compared.Contains(last.Account)))
        {
            return IsPricedOrGone(facts, portfolio, last);
        }

        return ExceptionIds.TopicOf(last.Id) switch
        {
            Topic.Flow or Topic.Return or Topic.Account or Topic.Expense or Topic.Statement => true,
            Topic.Income when last.Party != Blame.Manager => facts.Fund.Runs(Control.Income),
            Topic.Trade when last.ValueEffect == 0 => true,
            Topic.CashRoll => facts.CashRolls.WasRolled(last.Account)
                || !facts.Fund.IsOpen(last.Account, facts.Custodians.Period.Closing),
            Topic.Rest => facts.ValueDifference(portfolio) is not null,
            _ when isInOwnRows || last.Detail is SplitNotFollowed => facts.Fund.Runs(Control.Valuation)
                || last.Party == Blame.Custodian,
            _ when last.Detail?.Part<QuantityDoesNotRoll>() is not null || last.Detail is QuantityUnaccounted => true,
            _ => last.Account.IsGiven ? !accounts.Uncompared.Contains(last.Account) : accounts.Compared.Count > 0,
        };
    }

    private static bool IsPricedOrGone(MonthFacts facts, Portfolio portfolio, ExceptionItem last)
    {
        if (!last.Security.IsGiven)
        {
            return ValuationControl.CoverageOf(facts, [portfolio]).Priced > 0;
        }

        var closing = facts.Custodians.Closing;
        return closing.Find(last.Account, last.Security) is { } held
            ? facts.Proofs.Valuation.Of(last.Account)?.MarketPriceOf(held.First) is not null
            : !QuantityRoll.IsUnlisted(facts.Fund, closing, last.Account);
    }

    private static ExceptionItem ReversalOf(ExceptionItem last) =>
        last with
        {
            Id = ExceptionIds.OfReversal(last.Id),
            Nature = Nature.Reversal,
            ValueEffect = 0,
            OurError = 0,
            TheirError = 0,
            Cash = null,
            Checks = [],
            Detail = new GoneSinceLastMonth(last.Detail),
        };
}

[StoredAs("not-looked-at-again")]
internal sealed record NotLookedAtAgain : Finding;

[StoredAs("gone-since-last-month", "was")]
internal sealed record GoneSinceLastMonth(Finding? Was) : Finding;
