using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>
/// The exceptions about a custodian's quantity that does not roll forward, where its cash says what happened: a trade
/// that the transactions lack or have twice, or a holding that changed with no trade at all.
/// </summary>
internal sealed class QuantityExceptions(DraftExceptions drafts, MonthFacts facts, Portfolio portfolio)
{
    // How far a price may have moved besides a split.
    private const decimal SlackOfASplit = 0.25m;

    public void Add()
    {
        foreach (var account in portfolio.Accounts)
        {
            var faults = facts.Proofs.QuantitiesOf(account)?.Faults ?? [];
            var carried = facts
                .Ids.EarlierIn(account)
                .Where(last => last.Detail?.Part<QuantityUnaccounted>() is not null)
                .ToList();
            foreach (
                var fault in faults
                    .Take(Check.MostFaults)
                    .Where(fault => !carried.Exists(last => last.Security == fault.Security))
            )
            {
                Add(account, fault, faults);
            }

            foreach (var last in carried)
            {
                var now = faults.FirstOrDefault(fault => fault.Security == last.Security);
                AddUnaccounted(
                    account,
                    last.Security,
                    last.Detail!.Part<QuantityUnaccounted>()!.Excess + (now?.Excess() ?? 0),
                    now
                );
            }
        }
    }

    private string IdOf(AccountId account, SecurityId security) =>
        facts.Ids.Of(Topic.Quantity, null, account.Code, security.Code);

    private void Add(AccountId account, Fault fault, IReadOnlyList<Fault> ofTheAccount)
    {
        if (facts.CashParts.All.FirstOrDefault(movement => movement.Quantity == fault) is { } movement)
        {
            AddUnlisted(account, fault, movement);
        }
        else if (
            facts.Ids.LastMonth(Topic.Quantity, account.Code, fault.Security.Code) is null
            && IsWithoutAnyTrade(account, fault, ofTheAccount)
        )
        {
            AddUnaccounted(account, fault.Security, fault.Excess() ?? 0, fault);
        }
    }

    private void AddUnlisted(AccountId account, Fault fault, CashPart movement)
    {
        var known = drafts.Find(IdOf(account, fault.Security));
        if (known is null || known.Item.Detail?.Part<TransactionsDiffer>() is not null)
        {
            // The holdings and the cash bear each other out, so the value needs no correction.
            var cause = known?.Item.Cause ?? (movement.Surplus is null ? Cause.TradeMissing : Cause.TradeDuplicate);
            var detail = Finding.AllOf(fault.Detail, movement.Detail, known?.Item.Detail?.Part<TransactionsDiffer>());
            var item = ItemOf(account, fault.Security, cause, movement.Amount * movement.Roll.Rate, fault) with
            {
                Detail = detail,
                ValueEffect = known?.Item.ValueEffect ?? 0,
            };
            known ??= drafts.Add(item);
            known.Item = item;
        }

        known.Controls.Add(Control.Cash);
    }

    /// <summary>
    /// Whether no cash moved for it, and nothing suggests a corporate action or a delivery that is not listed.
    /// </summary>
    private bool IsWithoutAnyTrade(AccountId account, Fault fault, IReadOnlyList<Fault> ofTheAccount)
    {
        var books = facts.Custodians;
        var (before, now) = (books.Opening.Find(account, fault.Security), books.Closing.Find(account, fault.Security));
        var cashRolls =
            facts.CashRolls.WasRolled(account)
            && !facts.CashRolls.All.Any(roll =>
                roll.Account == account
                && roll.Currency == (before ?? now)?.First.Currency
                && facts.CashParts.Left(roll) != 0
            );
        var worthIfSplit = now?.Value / (fault.Expected * before?.UnitValue is { } worth and not 0 ? worth : null);
        var looksSplit =
            Math.Abs((worthIfSplit ?? 0) - 1)
            < Math.Min(
                SlackOfASplit,
                Math.Abs(((fault.Found / (fault.Expected is 0 ? null : fault.Expected)) ?? 0) - 1) / 2
            );
        var cameFromNothing = ofTheAccount.Any(other => other.Detail is QuantityDoesNotRoll { Opened: 0, Traded: 0 });
        return cashRolls
            && before is not null
            && (before.IsBond || !looksSplit)
            && (now is not null || !cameFromNothing)
            && before.First.AssetClass != AssetClasses.Derivative
            && !books
                .Flows.Into(portfolio)
                .Any(flow =>
                    flow.Type == FlowType.InKind
                    && Math.Abs(flow.Value.Amount - (fault.Excess() * before.UnitValue ?? 0))
                        <= Math.Abs(flow.Value.Amount) * SlackOfASplit
                )
            && !ManagerListsIt(account, fault);
    }

    private bool ManagerListsIt(AccountId account, Fault fault) =>
        facts
            .Manager.Trades.Moving(account, BookingBasis.Trade)
            .Any(trade => !trade.IsTrade && trade.Quantity == fault.Excess());

    private void AddUnaccounted(AccountId account, SecurityId security, decimal excess, Fault? fault)
    {
        var last = facts.Ids.LastMonth(Topic.Quantity, account.Code, security.Code);
        var unitValue = facts.Custodians.LatestPosition(account, security)?.UnitValue;
        if (excess == 0 || drafts.Find(IdOf(account, security)) is not null)
        {
            return;
        }

        var error = Rounding.To(excess * unitValue ?? last?.OurError ?? 0, 2);
        var isShared = facts.AccountsOf(portfolio).Compared.Contains(account);
        drafts.Add(
            ItemOf(account, security, Cause.Quantity, error, fault) with
            {
                Party = isShared ? Blame.Both : Blame.Custodian,
                OurError = error,
                TheirError = isShared ? error : 0,
                Detail = Finding.AllOf(fault?.Detail, new QuantityUnaccounted(excess)),
            }
        );
    }

    private ExceptionItem ItemOf(AccountId account, SecurityId security, Cause cause, decimal size, Fault? fault)
    {
        var position = facts.Custodians.LatestPosition(account, security);
        return new(
            IdOf(account, security),
            portfolio.Name,
            cause,
            Nature.Error,
            Blame.Custodian,
            Rounding.To(Math.Abs(size), 2),
            0
        )
        {
            Account = account,
            Security = security,
            Name = position?.First.Name ?? "",
            Custodians = [facts.Custodians.ProviderOf(account)],
            Evidence = [.. (fault?.Evidence ?? position?.Origins ?? []).Take(ExceptionItem.MostOrigins)],
        };
    }
}

[StoredAs("quantity-unaccounted", "excess")]
internal sealed record QuantityUnaccounted(decimal Excess) : Finding;
