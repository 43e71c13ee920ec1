using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;
using Verifier.Intake.Layouts;

namespace Verifier.Intake.Pages;

/// <summary>
/// The values that a report states away from its rows: below each of its tables, or once on another sheet.
/// </summary>
internal sealed class Parameters
{
    private readonly Dictionary<(string Column, Sheet Sheet), List<(int Line, string Value)>> found = [];
    private readonly Dictionary<string, string> elsewhere = [];

    public Parameters(string file, Layout layout, IReadOnlyList<Sheet> read, IReadOnlyList<Sheet> others)
    {
        var wanted = layout.Parameters.Where(parameter => !layout.Constants.ContainsKey(parameter.Key)).ToList();
        foreach (var sheet in wanted.Count > 0 ? read.Concat(others) : [])
        {
            Search(file, sheet, wanted);
        }

        foreach (var (column, label) in wanted)
        {
            var values = found
                .Where(one => one.Key.Column == column)
                .SelectMany(one => one.Value)
                .Select(one => one.Value)
                .Distinct()
                .ToList();
            if (values is [var only])
            {
                elsewhere[column] = only;
            }
            else if (!label.IsOptional && read.Any(sheet => !found.ContainsKey((column, sheet))))
            {
                var says =
                    values.Count == 0 ? "is not in the file" : $"gives {Display.List(values.Select(Spelling.Quote))}";
                throw new RefusalException(
                    file,
                    $"{Spelling.Quote(label.Text)}, from which {layout.Name} takes the {column}, {says}.",
                    $"The file may be cut short. If it is whole, give the {column} under constants in a layout."
                );
            }
        }
    }

    public bool Has(string column) => found.Keys.Any(key => key.Column == column);

    /// <summary>
    /// The first value below the table. A table with none below it takes one only if no other table stands between.
    /// </summary>
    public string? Of(string column, Sheet sheet, int headerLine, int firstHeaderLine)
    {
        if (!found.TryGetValue((column, sheet), out var values))
        {
            return elsewhere.GetValueOrDefault(column);
        }

        var below = values.BinarySearch(
            (headerLine, ""),
            Comparer<(int Line, string)>.Create((one, other) => one.Line.CompareTo(other.Line))
        );
        var index = below < 0 ? ~below : below;
        return index < values.Count ? values[index].Value
            : values[^1].Line < firstHeaderLine ? values[^1].Value
            : null;
    }

    private void Search(string file, Sheet sheet, List<KeyValuePair<string, Label>> wanted)
    {
        using var lines = new PageLines(sheet);
        var count = 0;
        while (lines.Take() is { } line)
        {
            foreach (var (column, label) in wanted)
            {
                var value =
                    !label.IsAbove ? label.ValueIn(line.Texts)
                    : label.ColumnIn(line.Texts) is { } place ? lines.Peek(0)?[place].Text
                    : null;
                if (value is { Length: > 0 })
                {
                    InputLimits.Notes.Check(++count, file, line.Number);
                    found.TryAdd((column, sheet), []);
                    found[(column, sheet)].Add((line.Number, value));
                }
            }
        }
    }
}
