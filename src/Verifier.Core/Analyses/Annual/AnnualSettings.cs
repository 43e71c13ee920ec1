using Verifier.Core.Values;

namespace Verifier.Core.Analyses.Annual;

/// <summary>
/// A portfolio's time in a composite. It enters with its first full month, and leaves after its last.
/// </summary>
internal sealed record Membership(PortfolioId Portfolio, LocalDate? From, LocalDate? To)
{
    public bool Covers(YearMonth month)
    {
        var days = month.ToDateInterval();
        var hasEntered = From is null || From <= days.Start;
        var hasLeft = To < days.End;
        return hasEntered && !hasLeft;
    }
}

/// <summary>A carve-out is the composite of the portfolios that hold one asset class, each with its own cash.</summary>
internal sealed record Composite(string Name, IReadOnlyList<Membership> Members, bool IsCarveOut);

/// <summary>The files that the annual report can read besides the ledger.</summary>
internal enum AnnualFile
{
    History,
    HistoryValues,
    OtherAssets,
    Inflation,
    Costs,
    RiskFree,
    Unlisted,
    Strategies,
    Segments,
}

/// <summary>The portfolio whose style is shown, and its files. A path may have {month} in it.</summary>
internal sealed record StyleSettings(PortfolioId Portfolio, string Benchmark, string? Companies, string? Returns);

internal sealed record AnnualSettings(
    string Objective,
    string RiskLimit,
    IReadOnlyDictionary<PortfolioId, LocalDate> Inception,
    IReadOnlyList<Composite> Composites,
    IReadOnlyDictionary<AnnualFile, string> Files,
    StyleSettings? Style
);
