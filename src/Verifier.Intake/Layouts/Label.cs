using Verifier.Intake.Cells;

namespace Verifier.Intake.Layouts;

/// <summary>Words outside a table that lead to a value, as "Account:" does.</summary>
internal sealed record Label(string Text)
{
    private readonly string key = Words.Key(Text);

    /// <summary>The value stands under the label, and not beside it.</summary>
    public bool IsAbove { get; init; }

    public bool IsOptional { get; init; }

    /// <summary>
    /// What follows the label, after a colon or in the next cell; or what its pattern takes from the line.
    /// </summary>
    public string? ValueIn(IReadOnlyList<string> cells)
    {
        if (Patterns.IsPattern(Text))
        {
            return Patterns.Extract(Text, Words.Joined(cells));
        }

        if (ColumnIn(cells) is not { } column)
        {
            return null;
        }

        var afterColon = cells[column].Split(':', 2, StringSplitOptions.TrimEntries).Skip(1);
        return afterColon
            .Concat(cells.Skip(column + 1).Select(cell => cell.TrimStart(':', ' ')))
            .FirstOrDefault(part => part.Length > 0);
    }

    public int? ColumnIn(IReadOnlyList<string> cells)
    {
        for (var column = 0; column < cells.Count; column++)
        {
            if (cells[column].Length >= key.Length && Words.Key(cells[column].Split(':', 2)[0]) == key)
            {
                return column;
            }
        }

        return null;
    }
}
