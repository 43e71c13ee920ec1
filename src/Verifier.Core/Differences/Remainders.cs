using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// The part of a portfolio's difference that no position accounts for, with what the files do say of it.
/// </summary>
internal sealed class Remainders(Fund fund, Snapshot ours, Snapshot theirs, ExceptionIds ids)
{
    /// <summary>What the positions that differ by no more than rounding add up to.</summary>
    public static PositionDifference OfRounding(PortfolioId portfolio, decimal amount) =>
        Of(
            portfolio,
            new PositionCause(Cause.Rounding, Rounding.To(amount, 2), null, new SumOfSmallDifferences(), [])
            {
                Nature = Nature.Method,
                Exception = ExceptionIds.OfNoise(Nature.Method, portfolio, Cause.Rounding),
            }
        );

    /// <summary>
    /// Of the <paramref name="amount"/>, <paramref name="inHoldings"/> lies between holdings that were matched. Nothing
    /// is given for rounding.
    /// </summary>
    public IEnumerable<PositionDifference> Of(Portfolio portfolio, decimal amount, decimal inHoldings)
    {
        // Each total that a side states is rounded too.
        var rest = amount - inHoldings;
        var isRounding = Math.Abs(rest) <= fund.Tolerances.Amount * Math.Max(1, portfolio.Children.Count);
        if (isRounding)
        {
            return fund.Tolerances.IsRounding(amount) ? [] : [OfRounding(portfolio.Name, amount)];
        }

        return fund.Tolerances.IsRounding(inHoldings)
            ? [Unexplained(portfolio, amount)]
            : [Unexplained(portfolio, rest), OfRounding(portfolio.Name, inHoldings)];
    }

    private static PositionDifference Of(PortfolioId portfolio, PositionCause cause) =>
        new(portfolio, AccountId.None, SecurityId.None, "", [], [], [cause]);

    private PositionDifference Unexplained(Portfolio portfolio, decimal amount)
    {
        var hints = Finding.AllOf(
            StatedApart(ours, portfolio, Party.Custodian),
            StatedApart(theirs, portfolio, Party.Manager),
            AccountsApart(portfolio)
        );
        var holder = Holder.Portfolio(portfolio.Name);
        var detail = Finding.AllOf(new NoPositionAccountsForIt(), hints);
        List<Origin> evidence = [.. ours.OriginsOf(holder), .. theirs.OriginsOf(holder)];
        var cause = new PositionCause(Cause.Unexplained, Rounding.To(amount, 2), null, detail, evidence);
        return Of(portfolio.Name, cause with { Exception = ids.Of(Topic.Rest, null, portfolio.Name.Code) });
    }

    private StatedApartFromHoldings? StatedApart(Snapshot side, Portfolio portfolio, Party party)
    {
        var accounts = fund.AccountsUnder(portfolio).Where(side.Mentions);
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

[StoredAs("sum-of-small-differences")]
internal sealed record SumOfSmallDifferences : Finding;
