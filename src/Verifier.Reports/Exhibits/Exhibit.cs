using Verifier.Formatting;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Exhibits;

/// <summary>
/// A table or a chart that keeps its figures as numbers, so that a PDF and a workbook can both show it.
/// </summary>
internal abstract record Exhibit(string Title) : Block
{
    /// <summary>Small print beneath it.</summary>
    public string Note { get; init; } = "";
}

/// <summary>A column's heading, and the decimals of its numbers.</summary>
internal sealed record ColumnHeading(string Text, int Decimals = 2)
{
    public static implicit operator ColumnHeading(string text) => new(text);
}

/// <summary>
/// A cell that is not like the rest of its column: other decimals, or text after the number, or made to stand out.
/// </summary>
internal sealed record FormattedValue(object? Value, int? Decimals = null, string Suffix = "", bool IsMarked = false);

/// <summary>
/// A cell is text, a number, a <see cref="FormattedValue"/> or nothing. A row of one cell names the rows that follow
/// it.
/// </summary>
internal sealed record Figures(
    string Title,
    IReadOnlyList<ColumnHeading> Heads,
    IReadOnlyList<IReadOnlyList<object?>> Rows
) : Exhibit(Title)
{
    /// <summary>None for text, and for what could not be computed.</summary>
    public static decimal? NumberOf(object? cell) =>
        cell switch
        {
            FormattedValue shown => NumberOf(shown.Value),
            decimal number => number,
            int count => count,
            double real when Math.Abs(real) < 1e27 => (decimal)real,
            _ => null,
        };

    public int DecimalsOf(object? cell, int column) =>
        (cell as FormattedValue)?.Decimals ?? (cell is int ? 0 : Heads[column].Decimals);

    public string TextOf(object? cell, int column)
    {
        var formatted = cell as FormattedValue;
        if (NumberOf(cell) is { } number)
        {
            return Labels.WithMinusSign(Display.Fixed(number, DecimalsOf(cell, column))) + formatted?.Suffix;
        }

        var value = formatted is null ? cell : formatted.Value;
        return value as string ?? "–";
    }

    /// <summary>Whether the row names the rows that follow it.</summary>
    public bool IsGroup(IReadOnlyList<object?> row) => row.Count == 1 && Heads.Count > 1;
}

internal enum GraphKind
{
    Columns,
    StackedColumns,

    /// <summary>Lying down, for categories with long names.</summary>
    Bars,
    Lines,

    /// <summary>One series: a start, its steps, and the end that they add up to.</summary>
    Waterfall,
}

/// <summary>Among columns, a series may be drawn as a line.</summary>
internal sealed record Series(string Name, IReadOnlyList<double?> Values, bool IsLine = false)
{
    public static Series Of(string name, IEnumerable<decimal?> values, bool isLine = false) =>
        new(name, [.. values.Select(value => (double?)value)], isLine);
}

internal sealed record Graph(
    string Title,
    string Unit,
    GraphKind Kind,
    IReadOnlyList<string> Categories,
    IReadOnlyList<Series> Series
) : Exhibit(Title)
{
    public bool IsDrawnAsLine(Series series) => series.IsLine || Kind == GraphKind.Lines;

    public Figures AsFigures()
    {
        ColumnHeading[] heads = [Unit, .. Series.Select(series => series.Name)];
        return new Figures(Title, heads, [.. Categories.Select(Row)]) { Note = Note };

        object?[] Row(string category, int at) => [category, .. Series.Select(series => series.Values[at])];
    }
}
