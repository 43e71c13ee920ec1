using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Controls;

/// <summary>Holds each position alone against the tolerance, so that errors which offset in the total still show.</summary>
internal static class PositionControl
{
    public static IEnumerable<Check> Checks(MonthFacts facts) =>
        facts.Fund.WithAccounts.Select(portfolio =>
            facts.Manager.Closing is not { Holdings.Count: > 0 } ? NotRun(portfolio.Name, "the manager sent no month-end holdings")
            : facts.Custodians.Closing.Holdings.Count == 0 ? NotRun(portfolio.Name, "the custodians sent no month-end holdings")
            : Check(portfolio.Name, facts.AccountsOf(portfolio), facts.TheirValue(portfolio).Value ?? facts.Ours[portfolio].ClosingValue.Value, facts.Tolerances));

    public static Check Check(string subject, AccountDifferences accounts, decimal? portfolioValue, Tolerances tolerances)
    {
        var limit = tolerances.ValueLimit(portfolioValue ?? 0);
        var differences = (from position in accounts.Tally.Kept
                           let amount = accounts.Unexpected(position)
                           where amount is not null
                           select (Position: position, Amount: amount.Value)).ToList();
        var breaking = differences.Where(one => accounts.QuantitiesDiffer(one.Position) ?? Math.Abs(one.Amount) > limit)
            .OrderByDescending(one => Math.Abs(one.Amount)).Take(DifferenceTally.MostSuspects).ToList();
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

    private static Fault Fault(PositionDifference difference) =>
        new(FaultKind.PositionDiffers, difference.Account, difference.Security, Value(difference.Ours), Value(difference.Theirs), "",
            $"{difference.Security}{(difference.Account.Length > 0 ? " in " + difference.Account : "")}: {string.Join(' ', difference.Causes.Select(cause => cause.Detail))}",
            [.. difference.Ours.Concat(difference.Theirs).Select(lot => lot.Origin)]);

    private static decimal? Value(IReadOnlyList<Lot> lots) => lots.Count == 0 ? 0 : lots.Value();

    private static Check NotRun(string subject, string reason) => Results.Check.NotRun(Control.Position, subject, new Gap(Lack.Holdings, reason));
}
