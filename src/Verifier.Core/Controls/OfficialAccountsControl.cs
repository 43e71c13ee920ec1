using Verifier.Core.Books;
using Verifier.Core.Results;

namespace Verifier.Core.Controls;

/// <summary>The value on which the return is computed, against the fund's official accounts, where those are a source.</summary>
internal static class OfficialAccountsControl
{
    public static IEnumerable<Check> Checks(MonthFacts facts)
    {
        if (facts.Manager.Booked is not { } booked)
        {
            return [];
        }

        var checks = facts.Fund.Portfolios.Select(portfolio => (Portfolio: portfolio, Books: booked.Where(value => value.Holder == Holder.Portfolio(portfolio.Name)).MaxBy(value => value.Date)))
            .Where(one => one.Books is not null).Select(one => Check(facts, one.Portfolio.Name, facts.Ours[one.Portfolio].ClosingValue, one.Books!));
        return checks.DefaultIfEmpty(Results.Check.NotRun(
            Control.OfficialAccounts, facts.Fund.Portfolios[0].Name, new Gap(Lack.ManagerFigure, "the official accounts value no portfolio at the month's end")));
    }

    private static Check Check(MonthFacts facts, string portfolio, Figure ours, StatedValue books) =>
        ours.Value is { } value
            ? Results.Check.Measured(Control.OfficialAccounts, portfolio, value - books.Amount, Math.Max(facts.Tolerances.ValueLimit(books.Amount), facts.Tolerances.Amount)) with
            {
                Ours = value,
                Theirs = books.Amount,
                Evidence = [books.Origin],
                Causes = facts.Tolerances.IsRounding(value - books.Amount) ? [] : [new(Cause.Unexplained, value - books.Amount)],
            }
            : Results.Check.NotRun(Control.OfficialAccounts, portfolio, ours.Gap);
}
