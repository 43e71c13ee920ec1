using Verifier.Core.Books;
using Verifier.Intake.Tables;

namespace Verifier.Intake;

/// <summary>A standard column, where it was found, and how its cells were understood.</summary>
internal sealed record ColumnReading(string Name, string From, string Convention);

/// <summary>A file's records, and how the file was understood.</summary>
internal sealed record Reading(FileBook Book, string? ValueCurrency, string Format)
{
    public string Layout { get; init; } = "";

    public IReadOnlyList<ColumnReading> Columns { get; init; } = [];

    public IReadOnlyList<string> Unread { get; init; } = [];

    public IReadOnlyList<SkippedLines> Skipped { get; init; } = [];
}
