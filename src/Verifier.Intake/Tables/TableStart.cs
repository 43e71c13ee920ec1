using Verifier.Intake.Cells;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Tables;

/// <summary>A line above the header.</summary>
internal sealed record TitleLine(int Line, IReadOnlyList<string> Cells)
{
    public string Text => Words.Joined(Cells);
}

/// <summary>Where a table starts.</summary>
internal sealed record TableStart(Sheet Sheet, Header Header, IReadOnlyList<TitleLine> Titles)
{
    /// <summary>The workbook's other visible sheets, if no layout has said which to read.</summary>
    public IReadOnlyList<Sheet> OtherSheets { get; init; } = [];

    /// <summary>
    /// The headings of a printed report that are not read, since its plain table has only some of them.
    /// </summary>
    public IReadOnlyList<string>? Unread { get; init; }

    /// <summary>A report's columns may come from elsewhere than the line that it is known by.</summary>
    public bool IsWhole => Header.Missing.Count == 0 || Header.Layout.IsReport;
}
