using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>
/// Each security's quantity, at any value: equal values can hide a missed split or an opposite future.
/// </summary>
internal sealed class QuantityControl : IControl
{
    public Control Control => Control.Quantity;

    public bool IsAgainstManager => true;

    public IEnumerable<Check> Run(MonthFacts facts) =>
        facts.Fund.WithAccounts.Select(portfolio => CheckOf(facts, portfolio));

    private static Check CheckOf(MonthFacts facts, Portfolio portfolio)
    {
        var accounts = facts.AccountsOf(portfolio);
        if (accounts.Tally.Miscounted is [_, ..] miscounted)
        {
            return new Check(Control.Quantity, portfolio.Name, CheckStatus.Break)
            {
                Faults = [.. miscounted.Select(FaultOf)],
            };
        }

        return (PositionControl.WhyNotCompared(facts) ?? WhyNotAll(accounts)) is { } gap
            ? Check.NotRun(Control.Quantity, portfolio.Name, gap)
            : new Check(Control.Quantity, portfolio.Name, CheckStatus.Agreed);
    }

    private static Gap? WhyNotAll(AccountDifferences accounts)
    {
        if (accounts.Uncompared.Count > 0)
        {
            return new Gap(MissingInput.Holdings, new HoldingsFromOneSideAtMost(accounts.Uncompared));
        }

        return accounts.Uncounted.Count > 0
            ? new Gap(MissingInput.Holdings, new QuantitiesFromOneSideAtMost(accounts.Uncounted))
            : null;
    }

    private static Fault FaultOf(PositionDifference position)
    {
        var causes = position
            .Causes.Where(cause => cause.Cause.IsOfQuantity())
            .Select(cause => cause.Detail)
            .OfType<Finding>();
        return new(
            FaultKind.QuantityDiffers,
            position.Account.Code,
            position.Security,
            position.OurQuantity,
            position.TheirQuantity,
            "",
            new PositionDiffers(position.Account, position.Security, new Several([.. causes])),
            [.. position.Ours.Concat(position.Theirs).Select(row => row.Origin)]
        );
    }
}

[StoredAs("quantities-from-one-side-at-most", "accounts")]
internal sealed record QuantitiesFromOneSideAtMost(IReadOnlyList<AccountId> Accounts) : Finding;
