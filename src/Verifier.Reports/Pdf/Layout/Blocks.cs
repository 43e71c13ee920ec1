using OxyPlot;

namespace Verifier.Reports.Pdf.Layout;

/// <summary>A part of a document. The same blocks become a PDF, or a mail's plain and HTML parts.</summary>
internal abstract record Block;

/// <summary>
/// A stretch of text in one weight. A no-break space keeps two words on one line, and a line feed ends the line.
/// </summary>
internal sealed record Run(string Text, bool IsBold = false);

internal enum Role
{
    Title,
    Heading,
    Body,
    Bullet,

    /// <summary>Someone else's words, set apart from ours.</summary>
    Quote,
    Command,
    Small,

    /// <summary>What stands above a chart and names it.</summary>
    Caption,
    Address,
    Signature,
}

internal sealed record Paragraph(Role Role, IReadOnlyList<Run> Runs) : Block
{
    public Paragraph(Role role, string text)
        : this(role, [new Run(text)]) { }

    public string Text => string.Concat(Runs.Select(run => run.Text));
}

/// <summary>Starts a part of a long document: a title in a PDF, and a sheet in a workbook.</summary>
internal sealed record Chapter(string Name) : Block;

/// <summary>The document's chapters, with their pages.</summary>
internal sealed record Contents : Block;

internal enum Align
{
    Left,
    Centre,
    Right,
}

/// <summary>A marked cell is bold and shaded, so that it stands out in grey too.</summary>
internal sealed record Cell(string Text, Align Align = Align.Left, int Span = 1, bool IsMarked = false);

internal enum RowKind
{
    Body,

    /// <summary>Repeated at the top of each page that the table runs on to.</summary>
    Header,

    /// <summary>Names the rows that follow it.</summary>
    Group,
}

internal sealed record Row(IReadOnlyList<Cell> Cells, RowKind Kind = RowKind.Body);

internal sealed record Table(IReadOnlyList<Row> Rows) : Block
{
    public int Columns => Rows.Select(row => row.Cells.Sum(cell => cell.Span)).DefaultIfEmpty().Max();
}

/// <summary>A chart as wide as the page, with its height in points.</summary>
internal sealed record Chart(PlotModel Plot, double Height) : Block;

/// <summary>
/// The sender at the left and the date at the right, over a rule. The sender's first line is its name.
/// </summary>
internal sealed record Masthead(IReadOnlyList<string> Sender, string Date) : Block;
