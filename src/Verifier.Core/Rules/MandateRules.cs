using Verifier.Core.Facts;

namespace Verifier.Core.Rules;

/// <summary>Some holdings' figures in one column. An exception that the files do not show does not apply.</summary>
internal sealed record Term(Condition Where, Condition Except, string Column, bool IsGross = false)
{
    public IEnumerable<FactSpec> Reads => [.. Where.Reads, .. Except.Reads, new(Column, FactType.Number)];
}

/// <summary>The sum of some terms, times a factor, up to a ceiling.</summary>
internal sealed record LimitAmount(IReadOnlyList<Term> Terms, decimal Times = 1, decimal? AtMost = null);

internal enum LimitKind
{
    /// <summary>An amount, alone or as a share of a base.</summary>
    Share,

    /// <summary>The largest group's amount, alone or as a share of a base.</summary>
    Largest,

    /// <summary>Each holding's own figure.</summary>
    Each,

    /// <summary>Nothing may match.</summary>
    None,

    /// <summary>Nothing may be rated below a floor.</summary>
    Rating,
    Overlap,
    TrackingError,
    Shortfall,
}

/// <summary>One limit of a mandate. A value equal to a bound is within it.</summary>
internal sealed record MandateLimit(string Id, string Clause, string Text, LimitKind Kind, LimitAmount Amount)
{
    public LimitAmount? Base { get; init; }

    /// <summary>The columns that group the holdings: the first that is filled.</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>For a figure that is the fund's whole, and so is repeated on each of a security's rows.</summary>
    public bool OncePerSecurity { get; init; }

    public decimal? Min { get; init; }

    public decimal? Max { get; init; }

    public string Unit { get; init; } = "%";

    /// <summary>The mandate asks the manager to aim for it, and does not forbid going past it.</summary>
    public bool IsAim { get; init; }

    public LocalDate? From { get; init; }

    public LocalDate? Until { get; init; }

    public IEnumerable<FactSpec> Reads =>
        [
            .. Amount.Terms.Concat(Base?.Terms ?? []).SelectMany(term => term.Reads),
            .. By.Select(column => new FactSpec(column, FactType.Text)),
        ];

    public bool IsInForce(LocalDate? day) => !(day < From) && !(day > Until);
}

/// <summary>
/// A mandate's limits. <paramref name="Blanks"/> is what an empty cell means, in a column that some file has.
/// </summary>
internal sealed record MandateRules(
    string Name,
    IReadOnlyList<MandateLimit> Limits,
    IReadOnlyDictionary<string, string> Blanks
)
{
    /// <summary>The column that names another series, for a holding with no history of its own.</summary>
    public const string RiskProxy = "risk_proxy";

    public IEnumerable<FactSpec> Reads =>
        Limits.SelectMany(limit => limit.Reads).Append(new FactSpec(RiskProxy, FactType.Text)).Distinct();
}
