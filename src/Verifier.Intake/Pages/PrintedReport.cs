using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;
using Verifier.Intake.Layouts;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Pages;

/// <summary>
/// A printed report, looked through once to learn what it has. It is then given to the readers as one plain table: a
/// column for each standard column that any of its tables fills, and one for each other heading that may change what a
/// row means.
/// </summary>
internal sealed class PrintedReport
{
    private readonly Dictionary<Column, Heading> sources = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> sectionColumns = [];
    private readonly HashSet<string> unread = [];
    private readonly List<TitleLine> titles = [];
    private readonly Dictionary<string, int> bestLevels = [];

    private PrintedReport(RecognisedFile input, Layout layout, TableRequest request)
    {
        File = input.File.Name;
        Layout = layout;
        Request = request;
        var all = input.Sheets(layout.Separator);
        Sheets = SheetsWithTables(input, HeaderFaults.SheetsNamed(File, all, layout));
        Parameters = new Parameters(
            File,
            layout,
            Sheets,
            [.. all.Where(sheet => sheet.Name is not null).Except(Sheets)]
        );
        var walk = new PageWalk(File, layout, request);
        foreach (var row in walk.Through(Sheets))
        {
            Learn(row);
        }

        FirstGuessedText = walk.FirstGuessedText;
        Columns = [.. request.Columns.Where(IsFilled)];
    }

    public string File { get; }

    public Layout Layout { get; }

    public TableRequest Request { get; }

    public IReadOnlyList<Sheet> Sheets { get; }

    public Parameters Parameters { get; }

    /// <summary>For each sheet, the line of its first header.</summary>
    public Dictionary<Sheet, int> FirstHeaders { get; } = [];

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The other headings that the plain table has.</summary>
    public List<string> Watched { get; } = [];

    public string? FirstGuessedText { get; }

    public static TableStart AsTable(RecognisedFile input, Layout layout, TableRequest request) =>
        new PrintedReport(input, layout, request).Start();

    /// <summary>The level of detail to read for the row's account, where the layout names several.</summary>
    public string? LevelFor(PageRow row, PageTable table) =>
        Layout.OneLevel?.Values.ElementAtOrDefault(bestLevels.GetValueOrDefault(AccountOf(row, table), -1));

    private string AccountOf(PageRow row, PageTable table) =>
        row.Sections.GetValueOrDefault("account")
        ?? string.Concat(
            Request
                .Columns.Where(column => column.Name == "account")
                .SelectMany(column => table.Header[column])
                .Select(heading => row[heading].Text)
        );

    private TableStart Start()
    {
        var plain = Layout with
        {
            Columns = Request.Columns.ToDictionary(column => column.Name, PlaceOf),
            Filters = [],
            StopAt = [],
            Rules = [],
            OneLevel = null,
            NegativeWhen = SignByPlace(),
        };
        var header = new Header(
            FirstHeaders[Sheets[0]],
            Headings.Of([.. Columns.Select(HeadingOf), .. Watched]),
            Request with
            {
                Layout = plain,
            }
        );
        var format = Sheets[0].Format + string.Concat(Sheets.Skip(1).Select(sheet => $", \"{sheet.Name}\""));
        var sheet = Sheets[0] with { Format = format, Open = () => new ReportGrid(this) };
        return new TableStart(sheet, header, titles) { Unread = [.. unread] };
    }

    private string HeadingOf(Column column)
    {
        if (sources.TryGetValue(column, out var heading))
        {
            return heading.Text;
        }

        var label = Layout.Sections.GetValueOrDefault(column.Name)
            ?? Layout.Parameters.GetValueOrDefault(column.Name)
            ?? Layout.Titles.GetValueOrDefault(column.Name);
        return label?.Text ?? "the layout's rules";
    }

    /// <summary>The column's place in the plain table, as a layout names one.</summary>
    private IReadOnlyList<string> PlaceOf(Column column)
    {
        var index = Columns.ToList().FindIndex(one => ReferenceEquals(one, column));
        return index >= 0 ? [$"#{index + 1}"] : [];
    }

    /// <summary>The layout's rule for the sign, with its heading named by its place in the plain table.</summary>
    private RowFilter? SignByPlace()
    {
        if (Layout.NegativeWhen is not { } sign)
        {
            return null;
        }

        var place = Watched.IndexOf(sign.Heading);
        return place >= 0 ? sign with { Heading = $"#{Columns.Count + place + 1}" } : null;
    }

    private bool IsFilled(Column column)
    {
        var name = column.Name;
        if (Layout.Constants.ContainsKey(name))
        {
            return false;
        }

        var isInSections = sectionColumns.Contains(name) || Layout.Sections.ContainsKey(name);
        var rules = Layout.OtherTables.Prepend(Layout).SelectMany(table => table.Rules);
        var isSetByRule = rules.Any(rule => rule.Set.ContainsKey(name));
        return sources.ContainsKey(column) || isInSections || Parameters.Has(name) || isSetByRule;
    }

    private List<Sheet> SheetsWithTables(RecognisedFile input, List<Sheet> sheets)
    {
        List<Sheet> found = sheets switch
        {
            [{ Name: null }, ..] => [.. sheets.Where(HasTable).Take(1)],
            _ when Layout.Sheets.Count > 0 => [.. sheets.SkipWhile(sheet => !HasTable(sheet))],
            _ => [.. sheets.Where(sheet => !sheet.IsHidden && HasTable(sheet))],
        };
        if (found.Count == 0 && Layout.Sheets.Count == 0)
        {
            found = [.. sheets.Where(sheet => sheet.IsHidden && HasTable(sheet))];
        }

        if (found.Count == 0)
        {
            throw NoTable(input);
        }

        return found.Count == 1 || Layout.Sheets.Count + Layout.RecognisedBy.Count + Layout.OtherTables.Count > 0
            ? found
            : throw HeaderFaults.SeveralSheets(File, Request, [.. found.Select(sheet => sheet.Name!)]);
    }

    private bool HasTable(Sheet sheet)
    {
        var lastLine = (Layout.HeaderRow ?? 1) + InputLimits.LinesAboveHeader;
        try
        {
            return new PageWalk(File, Layout, Request)
                .Through([sheet])
                .TakeWhile(row => row.Line.Number <= lastLine)
                .Any(row => row.Table is not null);
        }
        catch (RefusalException) when (sheet.Name is null)
        {
            // Quotes look broken when text is cut at the wrong separator.
            return false;
        }
    }

    private RefusalException NoTable(RecognisedFile input)
    {
        if (Layout.RecognisedBy is [var names, ..])
        {
            return new RefusalException(
                File,
                $"No line has the headings {Display.List(names.Select(Spelling.Quote))}, "
                    + $"by which {Layout.Name} knows its header.",
                "Check that it is the right file, and the right layout."
            );
        }

        var flat = new Layout(Layout.Name)
        {
            Columns = Layout.Columns,
            Constants = Layout.Constants,
            Separator = Layout.Separator,
        };
        var nearest = HeaderSearch.Guess(input, Request with { Layout = flat })?.Header;
        if (nearest is { Missing: [] })
        {
            HeaderFaults.RefuseIfUnclear(File, Request, nearest);
        }

        return HeaderFaults.NotFound(File, Request, nearest);
    }

    private void Learn(PageRow row)
    {
        if (row is { Classification.Role: RowRole.Header, Table: { } table })
        {
            FirstHeaders.TryAdd(row.Sheet, row.Line.Number);
            Learn(table);
        }
        else if (FirstHeaders.Count == 0 && titles.Count < InputLimits.LinesAboveHeader)
        {
            titles.Add(new TitleLine(row.Line.Number, row.Line.Texts));
        }
        else if (row is { Classification.Role: RowRole.Record, Table: { } current })
        {
            sectionColumns.UnionWith(row.Sections.Keys);
            LearnLevel(row, current);
        }
    }

    private void LearnLevel(PageRow row, PageTable table)
    {
        if (Layout.OneLevel is not { } levels)
        {
            return;
        }

        var level = row[table.Find(levels.Heading)].Text;
        var rank = levels.Values.ToList().FindIndex(value => Patterns.Matches(value, level));
        if (rank >= 0)
        {
            var account = AccountOf(row, table);
            bestLevels[account] = Math.Min(bestLevels.GetValueOrDefault(account, rank), rank);
        }
    }

    private void Learn(PageTable table)
    {
        var header = table.Header;
        HeaderFaults.RefuseIfUnclear(File, Request, header);
        foreach (var column in Request.Columns.Where(column => header[column].Count > 0))
        {
            var heading = header[column][0];
            var first = sources.GetValueOrDefault(column, header[column][0]);
            var currenciesClash = (heading.Currency ?? first.Currency) != (first.Currency ?? heading.Currency);
            if (column.Type == CellType.Amount && (heading.Scale != first.Scale || currenciesClash))
            {
                throw new RefusalException(
                    File,
                    $"{Spelling.Quote(heading.Text)} is in another currency "
                        + $"or scale than {Spelling.Quote(first.Text)} above it.",
                    "Name columns that are alike in a layout.",
                    header.Line
                );
            }

            sources[column] = first;
        }

        var sign =
            Layout.NegativeWhen is { } filter && table.Find(filter.Heading) is not null ? new[] { filter.Heading } : [];
        var others = header.Unmatched.ToList();
        var watched = others.Where(heading =>
            !header.Headings.IsAccountedFor(heading, table.Layout) && !header.Headings.IsAccountedFor(heading, Layout)
        );
        Watched.AddRange([.. sign.Concat(watched.Select(heading => heading.Text)).Except(Watched)]);
        unread.UnionWith(others.Select(heading => heading.Text));
        if (unread.Count + Request.Columns.Count > InputLimits.Columns)
        {
            throw InputLimits.TooWide(File, header.Line);
        }
    }
}
