using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>The exceptions about one portfolio's income and trades.</summary>
internal sealed class TransactionExceptions(DraftExceptions drafts, MonthFacts facts, Portfolio portfolio)
{
    private readonly AccountDifferences accounts = facts.AccountsOf(portfolio);

    private readonly CashApart cashApart = new(drafts);

    public void Add()
    {
        NameThoseInCash();
        foreach (var line in portfolio.Accounts.SelectMany(facts.Proofs.Income.FaultsIn))
        {
            AddIncome(line);
        }

        foreach (
            var movement in facts.CashParts.All.Where(one =>
                one.Income is not null && portfolio.Accounts.Contains(one.Roll.Account)
            )
        )
        {
            var line = movement.Income!;
            var item = ItemOf(line) with
            {
                OurError = 0,
                Cash = null,
                Detail = new Several([line.Detail, movement.Detail]),
            };
            drafts
                .Add(item with { ValueEffect = drafts.Find(item.Id)?.Item.ValueEffect ?? 0 })
                .Controls.UnionWith([Control.Income, Control.Cash]);
        }

        foreach (var difference in TradeControl.DifferencesIn(facts, portfolio))
        {
            (difference.IsKnownOtherwise ? drafts.Find(difference.Exception) : AddTrade(difference))?.Controls.Add(
                Control.Trade
            );
        }
    }

    // The comparison has found these in a line of cash, and knows only that line's name.
    private void NameThoseInCash()
    {
        foreach (
            var draft in drafts.All.Where(draft =>
                draft.Item.Portfolio == portfolio.Name
                && ExceptionIds.TopicOf(draft.Item.Id) is Topic.Trade or Topic.Income
            )
        )
        {
            var last = facts.Ids.LastMonth(draft.Item.Id);
            var lacking = draft.Item.Detail as IncomeLacking;
            draft.Item = draft.Item with
            {
                Security = lacking?.Security ?? last?.Security ?? draft.Item.Security,
                Name = lacking?.Name ?? last?.Name ?? draft.Item.Name,
                Currency = lacking?.Currency ?? last?.Currency ?? draft.Item.Currency,
                Cash = lacking?.Amount ?? draft.Item.Cash,
            };
        }
    }

    private void AddIncome(IncomeLine line)
    {
        var item = ItemOf(line);
        var compared = drafts.Find(item.Id)?.Item;
        var valueEffect = compared?.ValueEffect ?? 0;

        // The manager's books say how large a coupon was, where ours show only the least that it can be.
        var error = line.IsLeastDue && compared is not null ? valueEffect : item.OurError;
        var theirError = error - valueEffect;
        var isShared =
            accounts.Compared.Contains(line.Account)
            && !accounts.QuantitiesOnly.Contains(line.Account)
            && Math.Abs(theirError) > Math.Abs(error) / 10
            && !MayBeRightAtTheManager(line);
        var draft = drafts.Add(
            item with
            {
                Party = isShared ? Blame.Both : Blame.Custodian,
                Size = Math.Abs(error),
                ValueEffect = valueEffect,
                OurError = error,
                TheirError = isShared ? theirError : 0,
            }
        );
        draft.Controls.Add(Control.Income);
    }

    private bool MayBeRightAtTheManager(IncomeLine line)
    {
        var isOfThisMonth = line.Date > facts.Custodians.Period.Opening;
        var apart = accounts
            .Trades.FirstOrDefault(trades => trades.Account == line.Account)
            ?.IncomeApart(line.Security);
        var wasShared = facts.Ids.LastMonth(line.IdIn(facts.Ids))?.Party == Blame.Both;
        return isOfThisMonth && apart is { } inTransactions
            ? Math.Abs(inTransactions - line.Excess) <= Math.Abs(line.Excess) / 100
            : !wasShared && cashApart.Has(line.Account, line.Currency);
    }

    private ExceptionItem ItemOf(IncomeLine line) =>
        new(line.IdIn(facts.Ids), portfolio.Name, line.Cause, Nature.Error, Blame.Custodian, Math.Abs(line.Error), 0)
        {
            Account = line.Account,
            Security = line.Security,
            Name = line.Name.Length > 0 ? line.Name : line.Security.Code,
            Currency = line.Currency,
            Cash = line.Excess,
            OurError = line.Error,
            Custodians = [facts.Custodians.ProviderOf(line.Account)],
            Detail = line.Detail,
            Evidence = [.. line.Evidence.Take(ExceptionItem.MostOrigins)],
        };

    private DraftException AddTrade(TradeDifference difference)
    {
        var inCash = drafts.Find(difference.Exception)?.Item;
        var (party, proof) =
            difference.Party is null && inCash is null ? ByTheCash(difference) : (difference.Party, difference.Proof);
        var valueEffect = inCash?.ValueEffect ?? 0;
        var figures = difference.Detail;
        var item = new ExceptionItem(
            difference.Exception,
            portfolio.Name,
            difference.Cause,
            party is null ? Nature.Open : Nature.Error,
            ExceptionItem.BlameOf(party),
            difference.Size,
            valueEffect
        )
        {
            Account = difference.Account,
            Security = difference.Security,
            Name = difference.Name.Length > 0 ? difference.Name : difference.Security.Code,
            Currency = figures.Currency,
            Cash = inCash?.Cash,
            OurError = party == Party.Custodian ? valueEffect : 0,
            TheirError = party == Party.Manager ? -valueEffect : 0,
            Detail = Finding.AllOf(figures, proof),
            Evidence = [.. difference.Evidence.Take(ExceptionItem.MostOrigins)],
        };
        return drafts.Add(item);
    }

    // The parties' cash agrees, and the custodian's rolls with its own transactions: so the manager's cannot with its.
    private (Party?, Finding?) ByTheCash(TradeDifference difference)
    {
        var roll = facts.CashRolls.All.FirstOrDefault(one =>
            one.Account == difference.Account && one.Currency == difference.Detail.Currency
        );

        // A row of an earlier month may only catch up with what the other party booked then.
        var isOfThisMonth = difference
            .Ours.Concat(difference.Theirs)
            .All(trade => trade.TradeDate > facts.Custodians.Period.Opening);
        var isProved =
            isOfThisMonth
            && roll is not null
            && !facts.CashRolls.Breaks(roll)
            && !cashApart.Has(roll.Account, roll.Currency)
            && difference.Detail.CashApart() != 0
            && accounts.Compared.Contains(difference.Account);
        return isProved ? (Party.Manager, new CashBearsOutCustodian()) : (null, null);
    }
}

[StoredAs("cash-bears-out-custodian")]
internal sealed record CashBearsOutCustodian : Finding;
