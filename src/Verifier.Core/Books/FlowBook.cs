using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>One party's flows, or the lines of the transfer letter, that fall in a month.</summary>
internal sealed class FlowBook
{
    private readonly Fund fund;
    private readonly Delivery files;
    private readonly ValuationPeriod period;
    private readonly ILookup<Holder, Flow> byHolder;
    private readonly ILookup<Holder, Flow> lastMonth;
    private readonly ILookup<Holder, Flow> afterClose;

    public FlowBook(Fund fund, Delivery files, ValuationPeriod period)
        : this(fund, files, period, _ => true) { }

    private FlowBook(Fund fund, Delivery files, ValuationPeriod period, Func<Flow, bool> isWanted)
    {
        (this.fund, this.files, this.period) = (fund, files, period);
        List<Flow> FlowsIn(IEnumerable<FileBook> books) => [.. books.SelectMany(book => book.Flows).Where(isWanted)];

        IsDelivered = files.Current.Count > 0;
        var current = FlowsIn(files.Current);

        // Last month's file may end with a flow that came after last month's close.
        var leftOver = FlowsIn(files.Earlier.Where(book => !book.Source.IsHistory)).Without(current, Identity);
        List<Flow> known = [.. current, .. leftOver];
        All = [.. known.Where(flow => period.Contains(flow.Date)).OrderBy(flow => flow.Date)];
        byHolder = All.ToLookup(flow => flow.Holder);
        lastMonth = InMonthOf(period.Opening, known.Where(flow => flow.Date <= period.Opening));
        afterClose = InMonthOf(period.Closing, current.Where(flow => flow.Date > period.Closing));

        var datedEarlier = current.Where(flow => flow.Date <= period.Opening);
        Backdated = files.Earlier.Count == 0 ? [] : datedEarlier.Without(FlowsIn(files.Earlier), Identity);
    }

    public bool IsDelivered { get; }

    public IReadOnlyList<Flow> All { get; }

    /// <summary>Flows that first appear now but are dated in an earlier month, which went without them.</summary>
    public IReadOnlyList<Flow> Backdated { get; }

    public IEnumerable<Flow> LastMonth => lastMonth.SelectMany(same => same);

    public FlowBook Only(Func<Flow, bool> isWanted) => new(fund, files, period, isWanted);

    public bool Names(Portfolio portfolio) => byHolder.Contains(Holder.Portfolio(portfolio.Name));

    /// <summary>Whether the flows are given for a parent only, and so say nothing of this portfolio's share.</summary>
    public bool IsOnlyToldAbove(Portfolio portfolio) =>
        fund.Above(portfolio)
            .Any(parent => Names(parent) && fund.ChildrenOf(parent).All(child => Into(child).Count == 0));

    /// <summary>
    /// The flows of a portfolio and all beneath it. A provider's line that only sums its lines beneath counts once.
    /// </summary>
    public IReadOnlyList<Flow> Into(Portfolio portfolio) => Into(portfolio, byHolder);

    /// <summary>The same for the month before, with what has been told of it since.</summary>
    public IReadOnlyList<Flow> LastMonthInto(Portfolio portfolio) => Into(portfolio, lastMonth);

    /// <summary>The same for the days between the close and the end of its calendar month.</summary>
    public IReadOnlyList<Flow> AfterCloseInto(Portfolio portfolio) => Into(portfolio, afterClose);

    private static ILookup<Holder, Flow> InMonthOf(LocalDate day, IEnumerable<Flow> flows) =>
        flows.Where(flow => flow.Date.ToYearMonth() == day.ToYearMonth()).ToLookup(flow => flow.Holder);

    private List<Flow> Into(Portfolio portfolio, ILookup<Holder, Flow> flows)
    {
        var ofAccounts = portfolio.Accounts.SelectMany(account => flows[Holder.Account(account)]);
        var ofChildren = fund.ChildrenOf(portfolio).SelectMany(child => Into(child, flows));
        var beneath = ofAccounts.Concat(ofChildren).ToLookup(flow => flow.Date);
        var own = flows[Holder.Portfolio(portfolio.Name)]
            .GroupBy(flow => (flow.Date, flow.Provider))
            .Where(lines => !Repeats(lines, beneath[lines.Key.Date]));
        return [.. beneath.SelectMany(day => day).Concat(own.SelectMany(lines => lines)).OrderBy(flow => flow.Date)];
    }

    // Another custodian's flow of the same size is other money.
    private bool Repeats(IGrouping<(LocalDate Date, string Provider), Flow> lines, IEnumerable<Flow> beneath)
    {
        bool IsSumOf(IEnumerable<Flow> parts) =>
            fund.Tolerances.IsRounding(lines.Sum(flow => flow.Value.Amount) - parts.Sum(flow => flow.Value.Amount));
        var providersOwn = beneath.Where(flow => flow.Provider == lines.Key.Provider).ToList();
        return providersOwn.Count > 0 && (IsSumOf(providersOwn) || IsSumOf(beneath));
    }

    private static (LocalDate, Holder, decimal) Identity(Flow flow) => (flow.Date, flow.Holder, flow.Value.Amount);
}
