using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>
/// Holds each position alone against the tolerance, so that errors which offset in the total still show.
/// </summary>
internal sealed class PositionControl : IControl
{
    public Control Control => Control.Position;

    public bool IsAgainstManager => true;

    public static Check Compare(
        PortfolioId subject,
        AccountDifferences accounts,
        decimal? portfolioValue,
        Tolerances tolerances
    )
    {
        var limit = tolerances.ValueLimit(portfolioValue ?? 0);
        var differences = (
            from position in accounts.Tally.Kept
            let amount = accounts.Unexpected(position)
            where amount is not null
            select (Position: position, Amount: amount.Value)
        ).ToList();
        var breaking = differences.FindAll(one =>
            accounts.QuantitiesDiffer(one.Position) ?? Math.Abs(one.Amount) > limit
        );
        if (breaking.Count == 0 && accounts.Uncompared.Count > 0)
        {
            return NotRun(subject, new HoldingsFromOneSideAtMost(accounts.Uncompared));
        }

        var isValued = accounts.QuantitiesOnly.Count == 0;
        var largest = breaking.OrderByDescending(one => Math.Abs(one.Amount)).Take(DifferenceTally.MostSuspects);
        return new Check(Control.Position, subject, breaking.Count > 0 ? CheckStatus.Break : CheckStatus.Agreed)
        {
            Difference = isValued ? differences.Select(one => one.Amount).DefaultIfEmpty().MaxBy(Math.Abs) : null,
            Limit = isValued ? limit : null,
            Faults = [.. largest.Select(one => FaultOf(one.Position))],
        };
    }

    public IEnumerable<Check> Run(MonthFacts facts) =>
        facts.Fund.WithAccounts.Select(portfolio => CheckOf(facts, portfolio));

    /// <summary>None if both parties sent holdings.</summary>
    public static Gap? WhyNotCompared(MonthFacts facts)
    {
        if (facts.Manager.Closing is not { Holdings.Count: > 0 })
        {
            return new Gap(MissingInput.Holdings, new NoClosingHoldings(Party.Manager));
        }

        return facts.Custodians.Closing.Holdings.Count == 0
            ? new Gap(MissingInput.Holdings, new NoClosingHoldings(Party.Custodian))
            : null;
    }

    private static Check CheckOf(MonthFacts facts, Portfolio portfolio)
    {
        if (WhyNotCompared(facts) is { } gap)
        {
            return Check.NotRun(Control.Position, portfolio.Name, gap);
        }

        var value = facts.TheirValue(portfolio).Value ?? facts.Ours[portfolio].ClosingValue.Value;
        return Compare(portfolio.Name, facts.AccountsOf(portfolio), value, facts.Tolerances);
    }

    private static Fault FaultOf(PositionDifference position)
    {
        var causes = new Several([.. position.Causes.Select(cause => cause.Detail).OfType<Finding>()]);
        var detail = new PositionDiffers(position.Account, position.Security, causes);
        List<Origin> rows = [.. position.Ours.Concat(position.Theirs).Select(row => row.Origin)];
        return new(
            FaultKind.PositionDiffers,
            position.Account.Code,
            position.Security,
            position.OurValue,
            position.TheirValue,
            "",
            detail,
            rows
        );
    }

    private static Check NotRun(PortfolioId subject, Finding reason) =>
        Check.NotRun(Control.Position, subject, new Gap(MissingInput.Holdings, reason));
}

[StoredAs("no-closing-holdings", "party")]
internal sealed record NoClosingHoldings(Party Party) : Finding;

[StoredAs("holdings-from-one-side-at-most", "accounts")]
internal sealed record HoldingsFromOneSideAtMost(IReadOnlyList<AccountId> Accounts) : Finding;

[StoredAs("position-differs", "account", "security", "causes")]
internal sealed record PositionDiffers(AccountId Account, SecurityId Security, Several Causes) : Finding;
