using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;
using Verifier.Intake.Layouts;

namespace Verifier.Intake.Tables;

/// <summary>Says why a header will not do, and which key of a layout would settle it.</summary>
internal static class HeaderFaults
{
    private const int MostShown = 20;

    public static void RefuseIfUnclear(string file, TableRequest request, Header header)
    {
        var layout = header.Layout;
        var rivals = header.Rivals.Select(rival => new Problem(
            file,
            header.Line,
            rival.Column.Name,
            $"Columns {rival.First.Index + 1} and {rival.Second.Index + 1} "
                + $"are both headed {Spelling.Quote(rival.First.Text)}.",
            $"Rename one, or choose in a layout, as in columns: {{{rival.Column.Name}: \"#{rival.First.Index + 1}\"}}"
        ));

        // A layout that knows its sender by some headings lets the others come and go.
        var known = request.Columns.Select(column => column.Name).ToList();
        var comeAndGo = layout.RecognisedBy.Count > 0;
        var columns = layout.Columns.Values.Where(names => names.Count > 0 && !comeAndGo);
        var deciding = layout.DecidingHeadings.Where(name =>
            !layout.IsReport || !(comeAndGo || known.Contains(name) || name == Layout.Section)
        );
        var absent = columns
            .Concat(deciding.Select(name => new[] { name }))
            .Where(names => names.All(name => header.Find(name) is null));
        var unknown = layout
            .NamedColumns.Distinct()
            .Except(known)
            .Select(name => new Problem(
                layout.Name,
                null,
                name,
                $"This is not a column of {request.What}.",
                Spelling.Suggest(name, known)
            ));
        List<Problem> problems = [.. rivals, .. absent.Select(names => Absent(file, header, names[0])), .. unknown];
        if (problems.Count > 0)
        {
            throw new RefusalException(problems);
        }
    }

    public static RefusalException NotFound(string file, TableRequest request, Header? nearest) =>
        nearest is null or { Missing: [] }
            ? new RefusalException(
                file,
                $"There is no header for {request.What} within the limit "
                    + $"of {InputLimits.LinesAboveHeader} lines from the top.",
                "Check that it is the right file. If so, give the source a layout with header_row."
            )
            : new RefusalException([
                .. nearest
                    .Missing.DistinctBy(group => group[0])
                    .Select((group, index) => Lacking(file, request, nearest, group, isFirst: index == 0)),
            ]);

    public static RefusalException SeveralSheets(string file, TableRequest request, IReadOnlyList<string> sheets) =>
        new(
            file,
            $"The sheets {Display.List(sheets.Select(Spelling.Quote))} each have a table of {request.What}.",
            $"Name the one to read in a layout, as in sheet: {sheets[0]}, or list those that belong together."
        );

    public static List<Sheet> SheetsNamed(string file, IReadOnlyList<Sheet> sheets, Layout? layout)
    {
        static bool Fits(string name, Sheet sheet) =>
            Patterns.IsPattern(name) ? Patterns.Matches(name, sheet.Name!) : Words.Key(sheet.Name!) == Words.Key(name);
        if (layout is not { Sheets: [_, ..] names } || sheets is [{ Name: null }, ..])
        {
            return [.. sheets];
        }

        if (names.FirstOrDefault(name => !sheets.Any(sheet => Fits(name, sheet))) is { } absent)
        {
            throw new RefusalException(
                file,
                $"There is no sheet {Spelling.Quote(absent)}, which {layout.Name} names.",
                Spelling.Suggest(absent, [.. sheets.Select(sheet => sheet.Name!)])
            );
        }

        return [.. sheets.Where(sheet => names.Any(name => Fits(name, sheet)))];
    }

    private static Problem Lacking(
        string file,
        TableRequest request,
        Header header,
        IReadOnlyList<Column> group,
        bool isFirst
    )
    {
        var named = group
            .Select(column => header.Layout.Columns.GetValueOrDefault(column.Name))
            .FirstOrDefault(names => names is [_, ..]);
        if (named is [var name, ..])
        {
            return Absent(file, header, name);
        }

        var shown = Display.List(
            header.Headings.Where(heading => heading.Text.Length > 0).Select(heading => Spelling.Quote(heading.Text)),
            MostShown
        );
        var constant =
            group[0].Type == CellType.Text ? $", or give its value under constants: {{{group[0].Name}: NAME}}" : "";
        var wanted = string.Join(" or ", group.Where(column => !column.IsForChecking).Select(column => column.Name));
        return new Problem(
            file,
            header.Line,
            null,
            $"There is no column for {wanted}, "
                + $"which a table of {request.What} needs.{(isFirst ? $" The line has {shown}." : "")}",
            $"Name it in a layout under columns: {{{group[0].Name}: HEADING}}{constant}."
                + (
                    isFirst
                        ? " Headings of several lines need header_lines too. "
                            + "verifier read --write-layout starts a layout."
                        : ""
                )
        );
    }

    private static Problem Absent(string file, Header header, string name) =>
        new(
            file,
            header.Line,
            null,
            $"There is no column {Spelling.Quote(name)}, which {header.Layout.Name} names.",
            Spelling.Suggest(name, [.. header.Headings.Select(heading => heading.Text).Where(text => text.Length > 0)])
        );
}
