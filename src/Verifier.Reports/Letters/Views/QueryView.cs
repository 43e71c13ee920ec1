using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Queries;
using Verifier.Core.Results;
using Verifier.Core.Values;

namespace Verifier.Reports.Letters.Views;

/// <summary>
/// A row of a provider's holdings that is in question. It has no source where the question is why there is no row.
/// </summary>
internal sealed record HoldingQuery(
    IReadOnlyList<Cause> Causes,
    string Account,
    string Security,
    decimal? Quantity,
    decimal? Price,
    decimal? Accrued,
    decimal? Rate,
    decimal? Value,
    string? Source
);

internal sealed record FlowQuery(Cause Cause, LocalDate Date, string Holder, decimal? Amount, string? Source);

internal sealed record FaultQuery(
    FaultKind Kind,
    string Account,
    string Security,
    decimal? Found,
    IReadOnlyList<string> Sources,
    Cause? Cause
);

/// <summary>
/// A value or return that the manager stated. A custodian is asked about a portfolio without a figure.
/// </summary>
internal sealed record FigureQuery(
    Control Control,
    string Subject,
    ReturnBasis? Basis,
    decimal? Stated,
    IReadOnlyList<string> Sources
);

/// <summary>What one provider is asked, as its template reads it.</summary>
internal sealed class QueryView(Findings findings, Query query, Correspondence correspondence)
{
    public string Fund => findings.Fund;

    public string Currency => findings.Currency.Code;

    public YearMonth Month => findings.Month;

    public YearMonth LastMonth => Month.PlusMonths(-1);

    public string Provider => query.Provider;

    public string Signatory => correspondence.Signatory;

    public string SignatoryTitle => correspondence.SignatoryTitle;

    public IReadOnlyList<HoldingQuery> Holdings => [.. query.Holdings.Select(Show)];

    /// <summary>Rows in question beyond those listed, which are the largest.</summary>
    public int MoreHoldings => query.MoreHoldings;

    /// <summary>
    /// So many positions differ that the findings list only the largest, and the others are not counted here.
    /// </summary>
    public bool MayBeMore => findings.PositionTotals.Count > findings.Positions.Count;

    public IReadOnlyList<FlowQuery> Flows => [.. query.Flows.Select(Show)];

    public IReadOnlyList<FaultQuery> Faults => [.. query.Faults.Select(Show)];

    public IReadOnlyList<FigureQuery> Figures => [.. query.Figures.Select(Show)];

    private static HoldingQuery Show(HoldingQuestion question)
    {
        var row = question.Row;
        return new(
            question.Causes,
            question.Account.Code,
            question.Security.Code,
            row?.Quantity,
            row?.Price,
            row?.Accrued?.Amount,
            row?.Rate?.Value,
            row?.Value?.Amount,
            row?.Origin.ToString()
        );
    }

    private static FlowQuery Show(FlowQuestion question) =>
        new(question.Cause, question.Date, question.Holder, question.Amount, question.Origin?.ToString());

    private static FaultQuery Show(FaultQuestion question) =>
        new(
            question.Kind,
            question.Name,
            question.Security.Code,
            question.Found,
            Show(question.Origins),
            question.Cause
        );

    private static FigureQuery Show(FigureQuestion question)
    {
        var subject = question.Component is null ? question.Subject : $"{question.Subject}, {question.Component}";
        return new(question.Control, subject, question.Basis, question.Stated, Show(question.Origins));
    }

    private static List<string> Show(IEnumerable<Origin> origins) => [.. origins.Select(origin => origin.ToString())];
}
