using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>A holding by the name that a reader would know, with its part of a difference.</summary>
internal sealed record NamedAmount(string Name, decimal? Amount)
{
    /// <summary>Given where its group spans several accounts.</summary>
    public AccountId? Account { get; init; }
}

/// <summary>
/// One finding: all of a portfolio's positions that differ for the same cause, with the same party at fault.
/// </summary>
internal sealed record CauseGroup(
    PortfolioId Portfolio,
    Cause Cause,
    Party? Party,
    bool IsExpected,
    int Count,
    decimal? Amount,
    decimal Gross
)
{
    public required IReadOnlyList<NamedAmount> Largest { get; init; }

    /// <summary>The side that has the holdings, where only one has.</summary>
    public Party? HeldBy { get; init; }

    /// <summary>
    /// The name of the party at fault. This and all below are given only if they are the same for every position.
    /// </summary>
    public string? Provider { get; init; }

    public AccountId? Account { get; init; }

    public Currency? Currency { get; init; }

    /// <summary>The custodian's quantity, price, accrued income or rate: whichever the cause is about.</summary>
    public decimal? Ours { get; init; }

    public decimal? Theirs { get; init; }

    public bool IsCash { get; init; }
}

/// <summary>All the positions that differ, counted and added up by cause.</summary>
internal sealed record PositionTotals(int Count, IReadOnlyList<CauseGroup> Groups);
