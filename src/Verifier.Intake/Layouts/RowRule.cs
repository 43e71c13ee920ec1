namespace Verifier.Intake.Layouts;

/// <summary>Keeps, or else skips, the rows that have one of the values under a heading.</summary>
internal sealed record RowFilter(string Heading, IReadOnlyList<string> Values, bool Keeps)
{
    public bool Passes(string cell) => Values.Any(value => Patterns.Matches(value, cell)) == Keeps;
}

/// <summary>What holds for some rows of a report only: those that pass all of <paramref name="When"/>.</summary>
internal sealed record RowRule(IReadOnlyList<RowFilter> When)
{
    /// <summary>For a standard column, its text, in which <c>{name}</c> stands for another column's.</summary>
    public required IReadOnlyDictionary<string, string> Set { get; init; }

    public required IReadOnlyDictionary<string, decimal> Scale { get; init; }

    /// <summary>The standard columns whose figures are below zero, whatever sign they show.</summary>
    public required IReadOnlyList<string> Negative { get; init; }

    /// <summary>The row is a sum, to be held against the rows that it adds up.</summary>
    public required bool IsTotal { get; init; }

    /// <summary>Why the row is no record.</summary>
    public required string? Skip { get; init; }

    /// <summary>Why the row cannot be read for sure.</summary>
    public required string? Refuse { get; init; }

    public required string? Remark { get; init; }

    public IEnumerable<string> Columns => Set.Keys.Concat(Scale.Keys).Concat(Negative);
}
