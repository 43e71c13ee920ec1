using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// The part of a portfolio's difference that no position accounts for, with what the files do say of it.
/// </summary>
internal sealed class Remainders(Fund fund, Snapshot ours, Snapshot theirs)
{
    public static PositionDifference Unexplained(
        PortfolioId portfolio,
        decimal amount,
        Finding? hint,
        IReadOnlyList<Origin> evidence
    )
    {
        var detail = Finding.AllOf(new NoPositionAccountsForIt(), hint);
        return new(
            portfolio,
            AccountId.None,
            SecurityId.None,
            "",
            [],
            [],
            [new(Cause.Unexplained, Rounding.To(amount, 2), null, detail, evidence)]
        );
    }

    /// <summary>None if it is only rounding.</summary>
    public PositionDifference? Of(Portfolio portfolio, decimal amount)
    {
        if (fund.Tolerances.IsRounding(amount))
        {
            return null;
        }

        var hints = Finding.AllOf(
            StatedApart(ours, portfolio, Party.Custodian),
            StatedApart(theirs, portfolio, Party.Manager),
            AccountsApart(portfolio)
        );
        var holder = Holder.Portfolio(portfolio.Name);
        return Unexplained(portfolio.Name, amount, hints, [.. ours.OriginsOf(holder), .. theirs.OriginsOf(holder)]);
    }

    private StatedApartFromHoldings? StatedApart(Snapshot side, Portfolio portfolio, Party party)
    {
        var accounts = fund.Family(portfolio).SelectMany(member => member.Accounts).Where(side.Mentions);
        var held = accounts.Select(account => side.Holdings.GetValueOrDefault(account)?.Value?.Amount).ToList();
        if (held.Count == 0 || held.Contains(null))
        {
            return null;
        }

        var apart = side.ValuationOf(fund, portfolio).Value.Amount - held.Sum().GetValueOrDefault();
        return fund.Tolerances.IsRounding(apart) ? null : new(party, apart);
    }

    private AccountValuesDiffer? AccountsApart(Portfolio portfolio)
    {
        var apart = new List<AccountValueDiffers>();
        foreach (var account in portfolio.Accounts)
        {
            var wasMatched = ours.Holdings.ContainsKey(account) && theirs.Holdings.ContainsKey(account);
            var difference =
                ours.ValueOf(Holder.Account(account))?.Amount - theirs.ValueOf(Holder.Account(account))?.Amount;
            if (!wasMatched && difference is { } amount && !fund.Tolerances.IsRounding(amount))
            {
                apart.Add(new(account, amount));
            }
        }

        return apart.Count == 0 ? null : new(apart);
    }
}

[StoredAs("no-position-accounts-for-it")]
internal sealed record NoPositionAccountsForIt : Finding;

[StoredAs("stated-apart-from-holdings", "party", "stated_less_held")]
internal sealed record StatedApartFromHoldings(Party Party, decimal StatedLessHeld) : Finding;

[StoredAs("account-value-differs", "account", "amount")]
internal sealed record AccountValueDiffers(AccountId Account, decimal Amount) : Finding;

[StoredAs("account-values-differ", "accounts")]
internal sealed record AccountValuesDiffer(IReadOnlyList<AccountValueDiffers> Accounts) : Finding;
