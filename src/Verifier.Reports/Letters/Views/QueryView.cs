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
internal sealed class QueryView(string fund, string currency, YearMonth month, string provider, Correspondence correspondence)
{
    public string Fund => fund;

    public string Currency => currency;

    public YearMonth Month => month;

    public YearMonth LastMonth => month.PlusMonths(-1);

    public string Provider => provider;

    public string Signatory => correspondence.Signatory;

    public string SignatoryTitle => correspondence.SignatoryTitle;

    public List<HoldingQuery> Holdings { get; } = [];

    /// <summary>Rows in question beyond those listed, which are the largest.</summary>
    public int MoreHoldings { get; set; }

    public List<FlowQuery> Flows { get; } = [];

    public List<FaultQuery> Faults { get; } = [];

    public List<FigureQuery> Figures { get; } = [];
}
