using Verifier.Core;
using Verifier.Intake.Cells;
using Verifier.Intake.Grids;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.Tables;

/// <summary>A line above the header.</summary>
internal sealed record TitleLine(int Line, IReadOnlyList<string> Cells)
{
    public string Text => string.Join(' ', Cells.Where(cell => cell.Length > 0));
}

/// <summary>Where a table starts.</summary>
internal sealed record TableStart(Sheet Sheet, Header Header, IReadOnlyList<TitleLine> Titles)
{
    /// <summary>The workbook's other sheets, which hold no such table.</summary>
    public IReadOnlyList<string> OtherSheets { get; init; } = [];
}

/// <summary>Finds the sheet or the separator, and the row, at which the wanted columns are named.</summary>
internal static class HeaderSearch
{
    public static TableStart Find(Container container, TableRequest request)
    {
        var (file, sheets) = (container.File.Name, Sheets(container, request.Layout));
        var starts = Starts(sheets, request);
        var whole = starts.Where(start => start.Header.Missing.Count == 0).ToList();
        whole = whole.Any(start => !start.Sheet.IsHidden) ? [.. whole.Where(start => !start.Sheet.IsHidden)] : whole;
        if (whole.Count > 1 && whole[0].Sheet.Name is not null)
        {
            throw new RefusalException(
                file, $"The sheets {Say.List(whole.Select(start => Spelling.Quote(start.Sheet.Name!)))} each have a table of {request.What}.",
                $"Name the one to read in a layout, as in sheet: {whole[0].Sheet.Name}");
        }

        var best = whole.MaxBy(start => start.Header.Score) ?? throw NotFound(file, request, Likeliest(starts));
        RefuseIfUnclear(file, request, best.Header);
        return best with { OtherSheets = [.. sheets.Where(sheet => sheet != best.Sheet).Select(sheet => sheet.Name).OfType<string>()] };
    }

    /// <summary>The row that looks most like a header, even if it lacks columns.</summary>
    public static TableStart? Guess(Container container, TableRequest request) => Likeliest(Starts(Sheets(container, request.Layout), request));

    private static TableStart? Likeliest(List<TableStart> starts) => starts.MaxBy(start => Likeness(start.Header));

    private static (bool, int) Likeness(Header header) =>
        (header.Missing.Count == 0, header.Score + header.Headings.Count(heading => heading.Text.Any(char.IsLetter)));

    private static List<Sheet> Sheets(Container container, Layout? layout)
    {
        var sheets = container.Sheets(layout?.Separator).ToList();
        if (layout?.Sheet is not { } name || sheets is [{ Name: null }, ..])
        {
            return sheets;
        }

        return sheets.Find(sheet => Words.Key(sheet.Name!) == Words.Key(name)) is { } named
            ? [named]
            : throw new RefusalException(
                container.File.Name, $"There is no sheet {Spelling.Quote(name)}, which {layout.Name} names.", Spelling.Suggest(name, [.. sheets.Select(sheet => sheet.Name!)]));
    }

    private static List<TableStart> Starts(List<Sheet> sheets, TableRequest request)
    {
        List<(Column, string[])> wanted = [.. request.Columns.Select(column => (column, column.Keys()))];
        var (starts, failure) = (new List<TableStart>(), (RefusalException?)null);
        foreach (var sheet in sheets)
        {
            try
            {
                starts.AddRange(Search(sheet, request, wanted) is { } start ? [start] : []);
            }
            catch (RefusalException refusal) when (sheet.Name is null)
            {
                // Quotes look broken when text is cut at the wrong separator.
                failure ??= refusal;
            }

            if (starts is [.., { Sheet.Name: null, Header: { Missing: [], Score: > 1 } }])
            {
                break;
            }
        }

        return failure is null || starts.Any(start => start.Header.Score > 1 || start.Header.Missing.Count == 0) ? starts : throw failure;
    }

    private static TableStart? Search(Sheet sheet, TableRequest request, List<(Column, string[])> wanted)
    {
        using var grid = sheet.Open();
        var (lines, best, row) = (new List<TitleLine>(), (Header?)null, request.Layout?.HeaderRow);
        while (best is not { Missing: [] } && grid.Next() && grid.Line <= (row ?? InputLimits.LinesAboveHeader + 1))
        {
            lines.Add(new TitleLine(grid.Line, grid.Texts()));
            if ((row is null || grid.Line == row) && new Header(grid.Line, lines[^1].Cells, request, wanted) is { Headings.Count: > 0 } header
                && (best is null || Likeness(header).CompareTo(Likeness(best)) > 0) && (header.Score > 0 || header.Missing.Count > 0 || header.Headings.Count > 1))
            {
                best = header;
            }
        }

        return best is null ? null : new TableStart(sheet, best, [.. lines.Where(line => line.Line < best.Line)]);
    }

    private static void RefuseIfUnclear(string file, TableRequest request, Header header)
    {
        List<Problem> problems = [.. header.Rivals.Select(rival => new Problem(
            file, header.Line, rival.Column.Name, $"Columns {rival.First.Index + 1} and {rival.Second.Index + 1} are both headed {Spelling.Quote(rival.First.Text)}.",
            $"Rename one, or choose in a layout, as in columns: {{{rival.Column.Name}: \"#{rival.First.Index + 1}\"}}"))];
        var layout = header.Layout;
        var named = layout.Columns.Values.Where(names => names.Count > 0 && layout.RecognisedBy.Count == 0)
            .Concat(layout.Filters.Append(layout.NegativeWhen).OfType<RowFilter>().Select(filter => new[] { filter.Heading }));
        problems.AddRange(named.Where(names => names.All(name => header.Find(name) is null)).Select(names => Absent(file, header, names[0])));
        var known = request.Columns.Select(column => column.Name).ToList();
        problems.AddRange(layout.Columns.Keys.Concat(layout.Constants.Keys).Concat(layout.Titles.Keys).Concat(layout.Values.Keys).Concat(layout.Factors.Keys)
            .Distinct().Except(known).Select(name => new Problem(layout.Name, null, name, $"This is not a column of {request.What}.", Spelling.Suggest(name, known))));
        if (problems.Count > 0)
        {
            throw new RefusalException(problems);
        }
    }

    private static Problem Absent(string file, Header header, string name) => new(
        file, header.Line, null, $"There is no column {Spelling.Quote(name)}, which {header.Layout.Name} names.",
        Spelling.Suggest(name, [.. header.Headings.Select(heading => heading.Text)]));

    private static RefusalException NotFound(string file, TableRequest request, TableStart? nearest)
    {
        const int MostShown = 20;
        if (nearest?.Header is not { } header)
        {
            return new RefusalException(file, $"There is no header for {request.What} in the first {InputLimits.LinesAboveHeader} lines.", "Check that it is the right file.");
        }

        var shown = Say.List(header.Headings.Where(heading => heading.Text.Length > 0).Select(heading => Spelling.Quote(heading.Text)), MostShown);
        return new RefusalException([.. header.Missing.Select((group, index) =>
            group.Select(column => header.Layout.Columns.GetValueOrDefault(column.Name)).FirstOrDefault(names => names is [_, ..]) is [var name, ..]
                ? Absent(file, header, name)
                : new Problem(
                    file, header.Line, null,
                    $"There is no column for {string.Join(" or ", group.Select(column => column.Name))}, which a table of {request.What} needs.{(index == 0 ? $" The line has {shown}." : "")}",
                    index == 0 ? "Check that it is the right file. If so, rename the column, or name it in a layout (verifier read --write-layout starts one)." : ""))]);
    }
}
