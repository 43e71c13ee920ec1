using Verifier.Core.Funds;

namespace Verifier.Core.Books;

/// <summary>One party's flows, or the lines of the transfer letter, that fall in a month.</summary>
internal sealed class FlowBook
{
    private readonly Fund fund;
    private readonly ILookup<Holder, Flow> byHolder;

    public FlowBook(Fund fund, Delivery files, Span span)
    {
        this.fund = fund;
        IsDelivered = files.Current.Count > 0;
        var current = files.Current.SelectMany(book => book.Flows).ToList();
        // Last month's file may end with a flow that came after last month's close.
        var leftOver = files.Earlier.Where(book => !book.Source.IsHistory).SelectMany(book => book.Flows).Without(current, Identity);
        All = [.. current.Concat(leftOver).Where(flow => span.Contains(flow.Date)).OrderBy(flow => flow.Date)];
        byHolder = All.ToLookup(flow => flow.Holder);
        Backdated = files.Earlier.Count == 0
            ? []
            : [.. current.Where(flow => flow.Date <= span.Opening).Without(files.Earlier.SelectMany(book => book.Flows), Identity)];
    }

    public bool IsDelivered { get; }

    public IReadOnlyList<Flow> All { get; }

    /// <summary>Flows that first appear now but are dated in an earlier month, which went without them.</summary>
    public IReadOnlyList<Flow> Backdated { get; }

    public bool Names(Portfolio portfolio) => byHolder.Contains(Holder.Portfolio(portfolio.Name));

    /// <summary>The flows of a portfolio and all beneath it. A line that only repeats the sum of those beneath counts once.</summary>
    public IReadOnlyList<Flow> Into(Portfolio portfolio)
    {
        var beneath = portfolio.Accounts.SelectMany(account => byHolder[Holder.Account(account)])
            .Concat(fund.ChildrenOf(portfolio).SelectMany(Into)).ToLookup(flow => flow.Date);
        var own = byHolder[Holder.Portfolio(portfolio.Name)].GroupBy(flow => flow.Date).Where(day =>
            !beneath.Contains(day.Key) || !fund.Tolerances.IsRounding(day.Sum(flow => flow.Amount) - beneath[day.Key].Sum(flow => flow.Amount)));
        return [.. beneath.Concat(own).SelectMany(day => day).OrderBy(flow => flow.Date)];
    }

    private static (LocalDate, Holder, decimal) Identity(Flow flow) => (flow.Date, flow.Holder, flow.Amount);
}
