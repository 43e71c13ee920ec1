using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Values;
using Verifier.Desk.Showing;
using Verifier.Reports.Letters;
using Verifier.Reports.Letters.Views;
using Verifier.Workflow.Viewing;

namespace Verifier.Desk.Pages;

internal sealed class MonthModel : FundPage
{
    public override string Title => Words.Month(Month);

    public override Tab Tab => Tab.Month;

    public MonthOverview Overview { get; private set; } = null!;

    public MonthSummary Summary { get; private set; } = null!;

    public RowQuery Query { get; private set; } = RowQuery.FirstPage;

    public Findings Findings => Overview.Outline;

    /// <summary>
    /// The portfolio whose bridge is drawn: the one asked for, or else the one that the letter opens with.
    /// </summary>
    public PortfolioId Bridged =>
        Findings.Portfolios.FirstOrDefault(one => one.Portfolio.Name.Code == Asked("bridge"))?.Portfolio.Name
        ?? VerdictView.LeadOf(Findings)?.Portfolio
        ?? Findings.Portfolios[0].Portfolio.Name;

    public void OnGet()
    {
        Query = new RowQuery
        {
            Nature = Codes.Parse<Nature>(Asked("nature")),
            Party = Codes.Parse<Blame>(Asked("party")),
            Progress = Codes.Parse<RowProgress>(Asked("show")),
            Portfolio = Asked("portfolio"),
            Text = Asked("find").Trim(),
            Order = Codes.Parse<RowOrder>(Asked("sort")) ?? RowOrder.Number,
            IsReversed = Asked("reversed").Length > 0,
            Page = Whole(Asked("p")) ?? 1,
        };
        Overview = MonthOverview.Of(Seat.As(StaffRole.Reader), Cache, Month, Query, Words.CauseOf);
        Summary = MonthSummary.Of(Findings, Words.Language);
    }

    /// <summary>Sorts by a column, or the other way if the rows are sorted by it already.</summary>
    public string SortLink(RowOrder order)
    {
        var reverses = Query.Order == order && !Query.IsReversed;
        return Request.With(("sort", order.Code()), ("reversed", reverses ? "true" : null), ("p", null))
            + "#exceptions";
    }

    /// <summary>For <c>aria-sort</c>. None for a column that the rows are not sorted by.</summary>
    public string? Direction(RowOrder order)
    {
        var hasLargestFirst = order is RowOrder.Size or RowOrder.Effect or RowOrder.Age;
        return Query.Order != order ? null
            : hasLargestFirst != Query.IsReversed ? "descending"
            : "ascending";
    }

    public string PageLink(int page) => Request.With(("p", page > 1 ? $"{page}" : null)) + "#exceptions";
}
