using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>On each date, the custodians' net flow against the manager's transfer letter.</summary>
internal sealed class TransferControl : IControl
{
    private const int MostDetails = 3;

    public Control Control => Control.Transfer;

    public bool IsAgainstManager => true;

    public IEnumerable<Check> Run(MonthFacts facts) =>
        facts.Fund.Portfolios.Where(facts.Transfers.IsSubject).Select(portfolio => CheckOf(facts, portfolio));

    public static IReadOnlyList<CauseAmount> ByCause(IEnumerable<FlowDifference> differences) =>
        [.. differences.GroupBy(difference => difference.Cause, AddUp)];

    /// <summary>None unless all of the portfolio's custodians are silent about flows.</summary>
    public static Gap? Unreported(MonthFacts facts, Portfolio portfolio)
    {
        var withoutFlows = facts.Custodians.WithoutFlows;
        var silent = portfolio
            .Accounts.Where(withoutFlows.ContainsKey)
            .Select(account => withoutFlows[account])
            .Distinct()
            .ToList();
        var areAllSilent = portfolio.Accounts.Where(facts.Custodians.Closing.Mentions).All(withoutFlows.ContainsKey);
        return silent.Count > 0 && areAllSilent
            ? new Gap(MissingInput.CustodianFigure, new NoFlowsFileFrom(silent))
            : null;
    }

    private static Check CheckOf(MonthFacts facts, Portfolio portfolio)
    {
        if (facts.Transfers.WhyNotCompared(portfolio) is { } gap)
        {
            return Check.NotRun(Control.Transfer, portfolio.Name, gap);
        }

        var ours = facts.Transfers.OurFlows(portfolio);
        var theirs = facts.Transfers.LetterFor(portfolio);
        var largest = Transfers
            .DifferencesByDay(ours, theirs)
            .Select(day => day.Amount)
            .DefaultIfEmpty()
            .MaxBy(Math.Abs);

        // Days that all agree are no proof while flows are lacking.
        var seemsToAgree = facts.Tolerances.IsRounding(largest);
        if (seemsToAgree && (Unreported(facts, portfolio) ?? TooOld(facts, portfolio)) is { } doubt)
        {
            return Check.NotRun(Control.Transfer, portfolio.Name, doubt);
        }

        return Check.Measured(Control.Transfer, portfolio.Name, largest, facts.Tolerances.Amount) with
        {
            Ours = ours.Sum(flow => flow.Value.Amount),
            Theirs = theirs.Sum(flow => flow.Value.Amount),
            Evidence = [.. theirs.Select(flow => flow.Origin)],
            Causes = ByCause(facts.Transfers.DifferencesIn(portfolio)),
        };
    }

    private static CauseAmount AddUp(Cause cause, IEnumerable<FlowDifference> differences) =>
        new(cause, differences.Sum(difference => difference.Amount))
        {
            Detail = Finding.AllOf(differences.Take(MostDetails).Select(difference => difference.Detail)),
        };

    // Only last month's files are at hand, so an older day cannot be compared again.
    private static Gap? TooOld(MonthFacts facts, Portfolio portfolio)
    {
        if (facts.BroughtForward is null)
        {
            return null;
        }

        var holders = portfolio.Accounts.Select(Holder.Account).Append(Holder.Portfolio(portfolio.Name)).ToHashSet();
        var lastMonth = facts.Custodians.Period.Opening.ToYearMonth();
        IEnumerable<Flow> Older(FlowBook book) =>
            book.Backdated.Where(flow => holders.Contains(flow.Holder) && flow.Date.ToYearMonth() < lastMonth);
        var days = Transfers.DifferencesByDay(Older(facts.Custodians.Flows), Older(facts.Manager.Letter));
        var unmatched = days.Where(day => !facts.Tolerances.IsRounding(day.Amount)).ToList();
        return unmatched.Count == 0
            ? null
            : new Gap(MissingInput.EarlierMonth, new FlowOfAnOlderMonth(unmatched[0].Date));
    }
}

[StoredAs("no-flows-file-from", "providers")]
internal sealed record NoFlowsFileFrom(IReadOnlyList<string> Providers) : Finding;

[StoredAs("flow-of-an-older-month", "date")]
internal sealed record FlowOfAnOlderMonth(LocalDate Date) : Finding;
