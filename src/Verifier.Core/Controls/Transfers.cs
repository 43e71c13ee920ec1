using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>
/// Which of the custodians' flows and of the transfer letter's lines meet in this month, and how they differ.
/// </summary>
internal sealed class Transfers(MonthFacts facts)
{
    private readonly Dictionary<PortfolioId, IReadOnlyList<FlowDifference>> known = [];

    private FlowBook Letter { get; } = facts.Manager.Letter.Only(line => line.Type == FlowType.Transfer);

    private FlowBook Custodians { get; } = HeldAgainstTheLetter(facts);

    /// <summary>Each day's net of the custodians' flows less the letter's lines.</summary>
    public static IEnumerable<DatedAmount> DifferencesByDay(IEnumerable<Flow> ours, IEnumerable<Flow> theirs)
    {
        var signed = ours.Select(flow => new DatedAmount(flow.Date, flow.Value.Amount))
            .Concat(theirs.Select(flow => new DatedAmount(flow.Date, -flow.Value.Amount)));
        return signed.GroupBy(flow => flow.Date, (date, day) => new DatedAmount(date, day.Sum(flow => flow.Amount)));
    }

    // A parent is checked too where a side books on the parent itself, or those amounts would meet no control.
    public bool IsSubject(Portfolio portfolio) =>
        portfolio.Accounts.Count > 0 || Letter.Names(portfolio) || Custodians.Names(portfolio);

    public Gap? WhyNotCompared(Portfolio portfolio)
    {
        if (!Letter.IsDelivered)
        {
            return new Gap(MissingInput.TransferLetter, new NoTransferLetter());
        }

        if (!Custodians.IsDelivered)
        {
            return new Gap(MissingInput.CustodianFigure, new NoFlowsFile());
        }

        if (Letter.IsOnlyToldAbove(portfolio))
        {
            return new Gap(MissingInput.TransferLetter, new FlowsForParentOnly(Party.Manager));
        }

        return Custodians.IsOnlyToldAbove(portfolio)
            ? new Gap(MissingInput.CustodianFigure, new FlowsForParentOnly(Party.Custodian))
            : null;
    }

    /// <summary>The letter's lines that are compared in another month than that of their date.</summary>
    public IEnumerable<Flow> LinesAcrossCloses(Portfolio portfolio) =>
        [.. ComparedEarly(portfolio), .. ComparedLastMonth(portfolio)];

    public IReadOnlyList<Flow> OurFlows(Portfolio portfolio) =>
        [.. ReopenedFlows(portfolio), .. Custodians.Into(portfolio)];

    public IReadOnlyList<Flow> LetterFor(Portfolio portfolio) =>
        CanCompare(portfolio)
            ?
            [
                .. Reopened(Letter, portfolio),
                .. Letter.Into(portfolio).Except(ComparedLastMonth(portfolio)),
                .. ComparedEarly(portfolio),
            ]
            : [];

    /// <summary>
    /// The letter's lines from just after the close that the custodians date before it. They are one difference of
    /// date, in this month.
    /// </summary>
    private List<Flow> ComparedEarly(Portfolio portfolio) =>
        DatedAcrossAClose(facts.Custodians.Period.Closing, Letter.AfterCloseInto(portfolio), book =>
            [.. book.Into(portfolio), .. book.AfterCloseInto(portfolio)]
        );

    /// <summary>The letter's lines of this month that last month compared early.</summary>
    private List<Flow> ComparedLastMonth(Portfolio portfolio)
    {
        var opening = facts.Custodians.Period.Opening;
        List<Flow> AfterOpening(FlowBook book) =>
            [.. book.Into(portfolio).Where(flow => flow.Date.ToYearMonth() == opening.ToYearMonth())];
        return facts.BroughtForward is null
            ? []
            : DatedAcrossAClose(opening, AfterOpening(Letter), book =>
                [.. book.LastMonthInto(portfolio), .. AfterOpening(book)]
            );
    }

    /// <summary>The custodians' flows on those days of last month that are compared again.</summary>
    public IReadOnlyList<Flow> ReopenedFlows(Portfolio portfolio) =>
        CanCompare(portfolio) ? Reopened(Custodians, portfolio) : [];

    public IReadOnlyList<FlowDifference> DifferencesIn(Portfolio portfolio)
    {
        if (!known.TryGetValue(portfolio.Name, out var found))
        {
            found = known[portfolio.Name] = CanCompare(portfolio)
                ? FlowCauses.Between(facts.Tolerances, facts.Market, OurFlows(portfolio), LetterFor(portfolio))
                : [];
        }

        return found;
    }

    // A fee or a move between accounts is no transfer of the owner's, unless the letter lists it as one.
    private static FlowBook HeldAgainstTheLetter(MonthFacts facts)
    {
        var listed = facts
            .Manager.Letter.All.Where(line => line.Type == FlowType.Transfer)
            .Select(line => (line.Date, line.Value.Amount))
            .ToHashSet();
        var transfers = facts.Custodians.Flows.All.Where(flow => flow.Type == FlowType.Transfer);
        listed.ExceptWith(transfers.Select(flow => (flow.Date, flow.Value.Amount)));
        return facts.Custodians.Flows.Only(flow =>
            flow.Type == FlowType.Transfer || listed.Contains((flow.Date, flow.Value.Amount))
        );
    }

    private bool CanCompare(Portfolio portfolio) => IsSubject(portfolio) && WhyNotCompared(portfolio) is null;

    // A flow that is booked back into a verified month would meet no control. Its day is compared again, unless the
    // flow makes it agree.
    private List<Flow> Reopened(FlowBook book, Portfolio portfolio)
    {
        var backdated = Custodians.Backdated.Concat(Letter.Backdated).ToHashSet();
        if (facts.BroughtForward is null || backdated.Count == 0)
        {
            return [];
        }

        var ours = Custodians.LastMonthInto(portfolio);
        var theirs = Letter.LastMonthInto(portfolio);
        var touched = ours.Concat(theirs).Where(backdated.Contains).Select(flow => flow.Date);
        var differing = DifferencesByDay(ours, theirs).Where(day => !facts.Tolerances.IsRounding(day.Amount));
        var days = differing.Select(day => day.Date).Intersect(touched).ToHashSet();
        return [.. book.LastMonthInto(portfolio).Where(flow => days.Contains(flow.Date))];
    }

    private List<Flow> DatedAcrossAClose(
        LocalDate close,
        IReadOnlyList<Flow> linesAfter,
        Func<FlowBook, List<Flow>> calendarMonth
    )
    {
        if (linesAfter.Count == 0)
        {
            return [];
        }

        var differences = FlowCauses.Between(
            facts.Tolerances,
            facts.Market,
            calendarMonth(Custodians),
            calendarMonth(Letter)
        );
        var datedBefore = differences.Where(difference =>
            difference.Cause == Cause.FlowDate && difference.Date <= close
        );
        return [.. datedBefore.SelectMany(difference => difference.Theirs).Intersect(linesAfter)];
    }
}

[StoredAs("no-transfer-letter")]
internal sealed record NoTransferLetter : Finding;

[StoredAs("no-flows-file")]
internal sealed record NoFlowsFile : Finding;

[StoredAs("flows-for-parent-only", "party")]
internal sealed record FlowsForParentOnly(Party Party) : Finding;
