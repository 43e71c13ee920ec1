using Verifier.Core.Arrays;
using Verifier.Intake.Files;
using Verifier.Intake.Layouts;

namespace Verifier.Intake.Tables;

/// <summary>What a reader asks of a file. <paramref name="What"/> names it in messages: "holdings".</summary>
internal sealed record TableRequest(string What, IReadOnlyList<Column> Columns)
{
    /// <summary>The header must have one column of each group. Unless set, each required column is a group.</summary>
    public IReadOnlyList<IReadOnlyList<Column>> Needs { get; init; } =
    [.. Columns.Where(column => column.IsRequired).Select(column => new[] { column })];

    public Layout? Layout { get; init; }

    /// <summary>Layouts that apply by themselves when their headings are there, if no layout is named.</summary>
    public IEnumerable<Layout> Recognisable { get; init; } = [];

    public string? BaseCurrency { get; init; }

    /// <summary>See <see cref="TableLog.Doubt"/>.</summary>
    public bool WasAccepted { get; init; }

    public Limit MostRecords { get; init; } = InputLimits.Records;

    public Symbols Symbols { get; init; } = new();

    /// <summary>Names that are real, though they read like the label of a total.</summary>
    public IReadOnlyCollection<string> KnownNames { get; init; } = [];

    /// <summary>A first column with no heading is this one, as in the files that R and pandas write.</summary>
    public Column? Unheaded { get; init; }

    /// <summary>A repeated header starts another table, which is not read.</summary>
    public bool StopsAtSecondHeader { get; init; }
}
