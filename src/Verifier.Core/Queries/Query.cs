using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Queries;

/// <summary>
/// A row of a provider's holdings that is in question. There is no row where the question is why it is lacking.
/// </summary>
internal sealed record HoldingQuestion(
    IReadOnlyList<Cause> Causes,
    AccountId Account,
    SecurityId Security,
    HoldingsRow? Row
);

/// <summary>There is no amount and no origin where the question is why the flow is lacking.</summary>
internal sealed record FlowQuestion(Cause Cause, LocalDate Date, string Holder, decimal? Amount, Origin? Origin);

internal sealed record FaultQuestion(
    FaultKind Kind,
    string Name,
    SecurityId Security,
    decimal? Found,
    IReadOnlyList<Origin> Origins
)
{
    /// <summary>What to check, where the kind does not say.</summary>
    public Cause? Cause { get; init; }
}

/// <summary>
/// A value, return or weight that the manager stated. A custodian is asked about a portfolio without a figure.
/// </summary>
internal sealed record FigureQuestion(
    Control Control,
    string Subject,
    ReturnBasis? Basis,
    string? Component,
    decimal? Stated,
    IReadOnlyList<Origin> Origins
);

/// <summary>
/// What one provider is asked. It holds that provider's own rows and no size of any difference, since from that the
/// provider could work out another's figure.
/// </summary>
internal sealed class Query(string provider)
{
    private readonly List<HoldingQuestion> holdings = [];

    public string Provider => provider;

    public IReadOnlyList<HoldingQuestion> Holdings => holdings;

    /// <summary>Rows in question beyond those listed, which are the largest.</summary>
    public int MoreHoldings { get; private set; }

    public List<FlowQuestion> Flows { get; } = [];

    public List<FaultQuestion> Faults { get; } = [];

    public List<FigureQuestion> Figures { get; } = [];

    public void Add(HoldingQuestion question)
    {
        if (holdings.Count < CauseTally.MostOfAProvider)
        {
            holdings.Add(question);
        }
        else
        {
            MoreHoldings++;
        }
    }
}
