using Verifier.Formatting;
using Verifier.Intake.Grids;
using Verifier.Intake.Layouts;
using Verifier.Intake.Tables;
using static Verifier.Intake.Tables.StandardColumns;

namespace Verifier.Intake.Books;

/// <summary>The figures of a table of rates or levels, whether each series has rows or a column of its own.</summary>
internal static class Series
{
    /// <summary>Each figure with its date and name. A day without a figure is a holiday, not a fault.</summary>
    public static IEnumerable<(LocalDate Date, string Name, decimal Value)> Read(Table table, Field name, Field value)
    {
        var date = table[Date];
        var repeats = new Repeats(table);
        var layout = table.Layout;
        List<(Func<string> Name, Field Value)> series = layout.Across
            ? [.. table.Unread().Concat(value.Headings).Select(heading => Across(table, name, heading))]
            : [(name.Text, value)];
        var factor = layout.Across ? layout.Factors.GetValueOrDefault(value.Column.Name, 1) : 1;
        var qualifiers = table
            .Fields.Where(field => field.Column == StandardColumns.Currency || field.Column == Against)
            .ToList();
        while (table.Next())
        {
            var day = date.Date();
            foreach (var (nameOf, figure) in series)
            {
                if (figure.Number() is not { } number)
                {
                    NoteNoFigure(table, figure);
                }
                else if (number <= 0)
                {
                    figure.Fault($"{figure.Quoted()} is not above zero.");
                }
                else if (
                    day is { } known
                    && nameOf() is { Length: > 0 } named
                    && repeats.IsNew(
                        (known, named, string.Concat(qualifiers.Select(field => field.Text()))),
                        number,
                        $"{named} on {Display.Date(known)}"
                    )
                )
                {
                    yield return (known, named, number * factor);
                }
            }
        }
    }

    private static (Func<string> Name, Field Value) Across(Table table, Field name, Heading heading)
    {
        var trimmed = Trimmed(heading.Text, table.Layout);
        var replaced = name.Replace(trimmed);
        return (() => replaced, table.Bind(heading, new Column(trimmed, CellType.Number) { IsLayoutOnly = true }));
    }

    private static void NoteNoFigure(Table table, Field figure)
    {
        if (!table.Layout.Across)
        {
            table.Log.Skip(table.Line, "no figure for that day");
        }

        if (figure.Index >= 0 && table.Grid.Text(figure.Index) == CellErrors.NotAvailable)
        {
            table.Log.Remark(
                $"Some days have {CellErrors.NotAvailable} for {figure.Column.Name}, and are taken to have no figure."
            );
        }
    }

    private static string Trimmed(string heading, Layout layout) =>
        layout.Trim.FirstOrDefault(ending => heading.EndsWith(ending, StringComparison.OrdinalIgnoreCase)) is { } found
            ? heading[..^found.Length].Trim()
            : heading;
}
