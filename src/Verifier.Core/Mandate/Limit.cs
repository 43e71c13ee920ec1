using Verifier.Core.Facts;

namespace Verifier.Core.Mandate;

/// <summary>Some holdings' figures in one column. An exception that the files do not show does not apply.</summary>
internal sealed record Term(Condition Where, Condition Except, string Column, bool IsGross = false)
{
    public IEnumerable<FactSpec> Reads => [.. Where.Reads, .. Except.Reads, new(Column, FactType.Number)];
}

/// <summary>The sum of some terms, times a factor, up to a ceiling.</summary>
internal sealed record Amount(IReadOnlyList<Term> Terms, decimal Times = 1, decimal? AtMost = null);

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
internal sealed record Limit(string Id, string Clause, string Text, LimitKind Kind, Amount Amount)
{
    public Amount? Base { get; init; }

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

/// <summary>A mandate's limits. <paramref name="Blanks"/> is what an empty cell means, in a column that some file has.</summary>
internal sealed record MandateRules(
    string Name,
    IReadOnlyList<Limit> Limits,
    IReadOnlyDictionary<string, string> Blanks
)
{
    public IEnumerable<FactSpec> Reads =>
        Limits.SelectMany(limit => limit.Reads).Append(new FactSpec(ActiveRisk.Proxy, FactType.Text)).Distinct();
}

internal enum LimitStatus
{
    Within,
    Breach,
    NotMeasurable,
}

/// <summary>A holding or a group, with its part of a limit's value.</summary>
internal sealed record Contribution(string Name, decimal Value, string Source);

/// <summary>How a limit stands. <paramref name="Needs"/> is the column or file without which it cannot be measured.</summary>
internal sealed record LimitResult(
    string Id,
    string Clause,
    string Text,
    bool IsAim,
    LimitStatus Status,
    decimal? Value,
    decimal? Min,
    decimal? Max,
    string Unit,
    Finding? Needs,
    IReadOnlyList<Contribution> Behind
)
{
    /// <summary>The distance to the nearer bound, negative in a breach.</summary>
    public decimal? Headroom => new[] { Value - Min, Max - Value }.Min();
}
