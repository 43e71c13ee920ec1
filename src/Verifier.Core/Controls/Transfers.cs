using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Controls;

/// <summary>The <c>transfer</c> control: on each date, the custodians' net flow against the manager's letter.</summary>
internal sealed class Transfers(MonthFacts facts)
{
    private readonly Dictionary<string, IReadOnlyList<FlowDifference>> known = [];

    private FlowBook Letter => facts.Manager.Letter;

    public IEnumerable<Check> Checks() => facts.Fund.Portfolios.Where(IsSubject).Select(Check);

    public IReadOnlyList<Flow> LetterFor(Portfolio portfolio) => CanCompare(portfolio)
        ? [.. Reopened(Letter, portfolio), .. Letter.Into(portfolio).Except(ComparedLastMonth(portfolio)), .. ComparedEarly(portfolio)]
        : [];

    /// <summary>The letter's lines from just after the close that the custodians date before it. They are one difference of date, in this month.</summary>
    public IReadOnlyList<Flow> ComparedEarly(Portfolio portfolio) =>
        DatedAcrossAClose(facts.Custodians.Span.Closing, Letter.AfterCloseInto(portfolio), book => [.. book.Into(portfolio), .. book.AfterCloseInto(portfolio)]);

    public IReadOnlyList<Flow> ComparedLastMonth(Portfolio portfolio)
    {
        var opening = facts.Custodians.Span.Opening;
        List<Flow> AfterOpening(FlowBook book) => [.. book.Into(portfolio).Where(flow => flow.Date.ToYearMonth() == opening.ToYearMonth())];
        return facts.Carry is null ? [] : DatedAcrossAClose(opening, AfterOpening(Letter), book => [.. book.LastMonthInto(portfolio), .. AfterOpening(book)]);
    }

    /// <summary>The custodians' flows on those days of last month that are compared again.</summary>
    public IReadOnlyList<Flow> ReopenedFlows(Portfolio portfolio) => CanCompare(portfolio) ? Reopened(facts.Custodians.Flows, portfolio) : [];

    public IReadOnlyList<FlowDifference> DifferencesIn(Portfolio portfolio) =>
        known.TryGetValue(portfolio.Name, out var found)
            ? found
            : known[portfolio.Name] = CanCompare(portfolio)
                ? FlowCauses.Between(facts.Tolerances, facts.Market, OurFlows(portfolio), LetterFor(portfolio))
                : [];

    /// <summary>Whether the book gives its flows for a parent only, and so says nothing of this portfolio's share.</summary>
    public bool IsOnlyToldAbove(FlowBook book, Portfolio portfolio) =>
        facts.Fund.Above(portfolio).Any(parent => book.Names(parent) && facts.Fund.ChildrenOf(parent).All(child => book.Into(child).Count == 0));

    // A parent is checked too where a side books on the parent itself, or those amounts would meet no control.
    private bool IsSubject(Portfolio portfolio) => portfolio.Accounts.Count > 0 || Letter.Names(portfolio) || facts.Custodians.Flows.Names(portfolio);

    private List<Flow> OurFlows(Portfolio portfolio) => [.. ReopenedFlows(portfolio), .. facts.Custodians.Flows.Into(portfolio)];

    // A flow that is booked back into a verified month would meet no control. Its day is compared again, unless the flow makes it agree.
    private List<Flow> Reopened(FlowBook book, Portfolio portfolio)
    {
        var backdated = facts.Custodians.Flows.Backdated.Concat(Letter.Backdated).ToHashSet();
        if (facts.Carry is null || backdated.Count == 0)
        {
            return [];
        }

        var days = facts.Custodians.Flows.LastMonthInto(portfolio).Select(flow => (Flow: flow, Sign: 1)).Concat(Letter.LastMonthInto(portfolio).Select(flow => (Flow: flow, Sign: -1)))
            .GroupBy(one => one.Flow.Date).Where(day => day.Any(one => backdated.Contains(one.Flow)) && !facts.Tolerances.IsRounding(day.Sum(one => one.Sign * one.Flow.Amount)))
            .Select(day => day.Key).ToHashSet();
        return [.. book.LastMonthInto(portfolio).Where(flow => days.Contains(flow.Date))];
    }

    private List<Flow> DatedAcrossAClose(LocalDate close, IReadOnlyList<Flow> after, Func<FlowBook, List<Flow>> calendarMonth) => after.Count == 0
        ? []
        : [.. FlowCauses.Between(facts.Tolerances, facts.Market, calendarMonth(facts.Custodians.Flows), calendarMonth(Letter))
            .Where(difference => difference.Cause == Cause.FlowDate && difference.Date <= close).SelectMany(difference => difference.Theirs).Intersect(after)];

    /// <summary>Why days that all agree are still no proof.</summary>
    private Gap? Doubt(Portfolio portfolio)
    {
        var (books, silent) = (facts.Custodians, facts.Custodians.WithoutFlows);
        if (portfolio.Accounts.Any(silent.ContainsKey) && portfolio.Accounts.Where(books.Closing.Mentions).All(silent.ContainsKey))
        {
            return new Gap(Lack.CustodianFigure, $"there is no file of flows from {Say.List(portfolio.Accounts.Where(silent.ContainsKey).Select(account => silent[account]).Distinct())}");
        }

        // Only last month's files are at hand, so an older day cannot be compared again.
        var own = portfolio.Accounts.Select(Holder.Account).Append(Holder.Portfolio(portfolio.Name)).ToHashSet();
        var unmatched = books.Flows.Backdated.Select(flow => (Flow: flow, Sign: 1)).Concat(Letter.Backdated.Select(flow => (Flow: flow, Sign: -1)))
            .Where(one => facts.Carry is not null && own.Contains(one.Flow.Holder) && one.Flow.Date.ToYearMonth() < books.Span.Opening.ToYearMonth())
            .GroupBy(one => one.Flow.Date).FirstOrDefault(day => !facts.Tolerances.IsRounding(day.Sum(one => one.Sign * one.Flow.Amount)));
        return unmatched is null ? null : new Gap(Lack.EarlierMonth, $"one side now lists a flow of {Say.Date(unmatched.Key)}; if it is new, add it to that month's file and run that month again");
    }

    private bool CanCompare(Portfolio portfolio) => IsSubject(portfolio) && WhyNot(portfolio) is null;

    private Gap? WhyNot(Portfolio portfolio) =>
        !Letter.IsDelivered ? new Gap(Lack.TransferLetter, "there is no transfer letter from the manager")
        : !facts.Custodians.Flows.IsDelivered ? new Gap(Lack.CustodianFigure, "there is no file of flows from the custodians")
        : IsOnlyToldAbove(Letter, portfolio) ? new Gap(Lack.TransferLetter, "the letter gives its transfers for a parent portfolio only")
        : IsOnlyToldAbove(facts.Custodians.Flows, portfolio) ? new Gap(Lack.CustodianFigure, "the custodians give their flows for a parent portfolio only")
        : null;

    private Check Check(Portfolio portfolio)
    {
        if (WhyNot(portfolio) is { } gap)
        {
            return Results.Check.NotRun(Control.Transfer, portfolio.Name, gap);
        }

        var (ours, theirs) = (OurFlows(portfolio), LetterFor(portfolio));
        var largest = ours.Select(flow => (flow.Date, flow.Amount)).Concat(theirs.Select(flow => (flow.Date, Amount: -flow.Amount)))
            .GroupBy(flow => flow.Date).Select(day => day.Sum(flow => flow.Amount)).DefaultIfEmpty().MaxBy(Math.Abs);
        if (facts.Tolerances.IsRounding(largest) && Doubt(portfolio) is { } doubt)
        {
            return Results.Check.NotRun(Control.Transfer, portfolio.Name, doubt);
        }

        return Results.Check.Measured(Control.Transfer, portfolio.Name, largest, facts.Tolerances.Amount) with
        {
            Ours = ours.Sum(flow => flow.Amount),
            Theirs = theirs.Sum(flow => flow.Amount),
            Evidence = [.. theirs.Select(flow => flow.Origin)],
            Causes = [.. DifferencesIn(portfolio).GroupBy(difference => difference.Cause).Select(same =>
                new CauseAmount(same.Key, same.Sum(difference => difference.Amount)) { Detail = string.Join(' ', same.Take(3).Select(difference => difference.Detail)) })],
        };
    }
}
