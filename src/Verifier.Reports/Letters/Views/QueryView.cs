using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Reports.Letters.Views;

/// <summary>A row of a provider's holdings that is in question. It has no source where the question is why there is no row.</summary>
internal sealed record HoldingQuery(
    IReadOnlyList<Cause> Causes, string Account, string Security, decimal? Quantity, decimal? Price, decimal? Accrued, decimal? Rate, decimal? Value, string? Source);

internal sealed record FlowQuery(Cause Cause, LocalDate Date, string Holder, decimal? Amount, string? Source);

internal sealed record FaultQuery(FaultKind Kind, string Account, string Security, decimal? Found, IReadOnlyList<string> Sources);

/// <summary>A value or return that the manager stated. A custodian is asked about a portfolio without a figure.</summary>
internal sealed record FigureQuery(Control Control, string Subject, ReturnBasis? Basis, decimal? Stated, IReadOnlyList<string> Sources);

/// <summary>
/// What one provider is asked. It holds that provider's own rows and no size of any difference, since from that the provider
/// could work out another's figure.
/// </summary>
internal sealed class QueryView(Findings findings, string provider, Correspondence correspondence)
{
    public string Fund => findings.Fund;

    public string Currency => findings.Currency;

    public YearMonth Month => findings.Month;

    public YearMonth LastMonth => Month.PlusMonths(-1);

    public string Provider => provider;

    public string Signatory => correspondence.Signatory;

    public string SignatoryTitle => correspondence.SignatoryTitle;

    public List<HoldingQuery> Holdings { get; } = [];

    /// <summary>Rows in question beyond those listed, which are the largest.</summary>
    public int MoreHoldings { get; set; }

    /// <summary>So many positions differ that the findings list only the largest, and the others are not counted here.</summary>
    public bool MayBeMore => findings.PositionTotals.Count > findings.Positions.Count;

    public List<FlowQuery> Flows { get; } = [];

    public List<FaultQuery> Faults { get; } = [];

    public List<FigureQuery> Figures { get; } = [];
}
