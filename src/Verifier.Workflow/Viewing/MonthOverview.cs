using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Ledger.Stores;
using Verifier.Workflow.Status;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Viewing;

/// <summary>A month's latest revision, with one page of its rows to review.</summary>
/// <param name="State">Its revision, status and stage.</param>
/// <param name="Outline">Its findings, without their long lists.</param>
/// <param name="Documents">The names of its documents.</param>
/// <param name="Rows">The page.</param>
/// <param name="Page">Its number, which is the last if a later one was asked for.</param>
/// <param name="Matching">How many rows there are on all pages.</param>
/// <param name="NeedingAction">How many errors, open items and other breaks the month has.</param>
internal sealed record MonthOverview(
    MonthState State,
    Findings Outline,
    IReadOnlyList<string> Documents,
    IReadOnlyList<TrackedRow> Rows,
    int Page,
    int Matching,
    int NeedingAction
)
{
    public int Pages => PagesFor(Matching);

    public static MonthOverview Of(
        FundWorkspace workspace,
        FindingsCache cache,
        YearMonth month,
        RowQuery query,
        Func<ReviewRow, string> causeInWords
    )
    {
        using var history = workspace.OpenHistory(LedgerAccess.Read);
        var revision = history.Verified(month);
        var outline = cache.Outline(history, revision);
        var isInTheOutline = query == RowQuery.FirstPage;
        var findings = isInTheOutline ? outline.Findings : cache.Whole(history, revision);
        var rows = query.Apply(TrackedRow.Of(ReviewRow.Of(findings), history.ReviewOf(month), month), causeInWords);
        var page = Math.Clamp(query.Page, 1, PagesFor(rows.Count));
        return new MonthOverview(
            FundStatus.StateOf(month, workspace, history),
            outline.Findings,
            [.. history.EditionOf(revision).Documents.Select(document => document.Path)],
            [.. rows.Skip((page - 1) * RowQuery.RowsPerPage).Take(RowQuery.RowsPerPage)],
            page,
            isInTheOutline ? outline.Rows : rows.Count,
            outline.RowsNeedingAction
        );
    }

    private static int PagesFor(int rows) => Math.Max(1, (rows + RowQuery.RowsPerPage - 1) / RowQuery.RowsPerPage);
}
