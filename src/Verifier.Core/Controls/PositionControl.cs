using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Controls;

/// <summary>Holds each position alone against the tolerance, so that errors which offset in the total still show.</summary>
internal static class PositionControl
{
    // The positions themselves are all in the findings.
    private const int MostFaults = 100;

    public static IEnumerable<Check> Checks(MonthFacts facts) =>
        facts.Fund.WithAccounts.Select(portfolio =>
            facts.Manager.Closing is not { Holdings.Count: > 0 } ? NotRun(portfolio.Name, "the manager sent no month-end holdings")
            : facts.Custodians.Closing.Holdings.Count == 0 ? NotRun(portfolio.Name, "the custodians sent no month-end holdings")
            : Check(portfolio.Name, facts.AccountsOf(portfolio), facts.TheirValue(portfolio).Value ?? facts.Ours[portfolio].ClosingValue.Value, facts.Tolerances));

    public static Check Check(string subject, AccountDifferences accounts, decimal? portfolioValue, Tolerances tolerances)
    {
        var limit = tolerances.ValueLimit(portfolioValue ?? 0);
        var differences = accounts.Differences.AsParallel().AsOrdered().Where(difference => accounts.Compared.Contains(difference.Account) && !difference.Causes.All(cause => cause.IsExpected))
            .Select(difference => (Position: difference, Amount: Unexpected(difference))).ToList();
        var breaking = differences.Where(one => accounts.QuantitiesOnly.Contains(one.Position.Account)
            ? Quantity(one.Position.Ours) != Quantity(one.Position.Theirs)
            : Math.Abs(one.Amount) > limit).OrderByDescending(one => Math.Abs(one.Amount)).Take(MostFaults).ToList();
        if (breaking.Count == 0 && accounts.Uncompared.Count > 0)
        {
            return NotRun(subject, $"only one side, or neither, sent holdings for {Say.List(accounts.Uncompared)}");
        }

        return new Check(Control.Position, subject, breaking.Count > 0 ? CheckStatus.Break : CheckStatus.Agreed)
        {
            Difference = accounts.QuantitiesOnly.Count > 0 ? null : differences.Select(one => one.Amount).DefaultIfEmpty().MaxBy(Math.Abs),
            Limit = accounts.QuantitiesOnly.Count > 0 ? null : limit,
            Faults = [.. breaking.Select(one => Fault(one.Position))],
        };
    }

    private static decimal Unexpected(PositionDifference difference) =>
        Value(difference.Ours) - Value(difference.Theirs) is { } amount
            ? amount - difference.Causes.Where(cause => cause.IsExpected).Sum(cause => cause.Amount ?? 0)
            : difference.Amount;

    private static Fault Fault(PositionDifference difference) =>
        new(FaultKind.PositionDiffers, difference.Account, difference.Security, Value(difference.Ours), Value(difference.Theirs), "",
            $"{difference.Security}{(difference.Account.Length > 0 ? " in " + difference.Account : "")}: {string.Join(' ', difference.Causes.Select(cause => cause.Detail))}",
            [.. difference.Ours.Concat(difference.Theirs).Select(lot => lot.Origin)]);

    private static decimal? Value(IReadOnlyList<Lot> lots) => lots is [var only] ? only.Value : lots.Aggregate((decimal?)0, (sum, lot) => sum + lot.Value);

    private static decimal? Quantity(IReadOnlyList<Lot> lots) => lots.Aggregate((decimal?)0, (sum, lot) => sum + lot.Quantity);

    private static Check NotRun(string subject, string reason) => Results.Check.NotRun(Control.Position, subject, new Gap(Lack.Holdings, reason));
}
