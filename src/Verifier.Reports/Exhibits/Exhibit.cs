using Verifier.Formatting;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Reports.Exhibits;

/// <summary>A table or a chart that keeps its figures as numbers, so that a PDF and a workbook can both show it.</summary>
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

/// <summary>A cell that is not like the rest of its column: other decimals, or text after the number, or made to stand out.</summary>
internal sealed record FormattedValue(object? Value, int? Decimals = null, string Suffix = "", bool IsMarked = false);

/// <summary>A cell is text, a number, a <see cref="FormattedValue"/> or nothing. A row of one cell names the rows that follow it.</summary>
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

    public string TextOf(object? cell, int column) =>
        NumberOf(cell) is { } number
            ? Display.Fixed(number, DecimalsOf(cell, column)).Replace('-', '\u2212') + (cell as FormattedValue)?.Suffix
            : ((cell as FormattedValue)?.Value ?? cell) as string ?? "–";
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
    public Figures AsFigures() =>
        new(
            Title,
            [Unit, .. Series.Select(series => new ColumnHeading(series.Name))],
            [
                .. Categories.Select(
                    (category, at) => Series.Select(object? (series) => series.Values[at]).Prepend(category).ToList()
                ),
            ]
        )
        {
            Note = Note,
        };
}
