using Verifier.Core.Values;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;
using Verifier.Intake.Layouts;

namespace Verifier.Intake.Tables;

/// <summary>Finds the sheet or the separator, and the row, at which the wanted columns are named.</summary>
internal static class HeaderSearch
{
    public static TableStart Find(RecognisedFile input, TableRequest request)
    {
        var file = input.File.Name;
        var sheets = Sheets(input, request.Layout);
        var starts = Starts(sheets, request);
        var whole = starts.Where(start => start.IsWhole).ToList();
        whole = Preferring(whole, start => !start.Sheet.IsHidden);
        whole = Preferring(whole, start => start.Header.Layout != Layout.None);
        if (whole is [{ Header.Layout.IsReport: true } report, ..])
        {
            return report;
        }

        if (whole is [{ Sheet.Name: not null }, _, ..])
        {
            throw HeaderFaults.SeveralSheets(file, request, [.. whole.Select(start => start.Sheet.Name!)]);
        }

        var best = whole.MaxBy(start => start.Header.Score)
            ?? throw HeaderFaults.NotFound(file, request, Likeliest(starts)?.Header);
        HeaderFaults.RefuseIfUnclear(file, request, best.Header);
        return best with
        {
            OtherSheets =
            [
                .. sheets.Where(sheet => sheet != best.Sheet && sheet is { Name: not null, IsHidden: false }),
            ],
        };
    }

    /// <summary>The row that looks most like a header, even if it lacks columns.</summary>
    public static TableStart? Guess(RecognisedFile input, TableRequest request) =>
        Likeliest(Starts(Sheets(input, request.Layout), request));

    private static List<TableStart> Preferring(List<TableStart> starts, Predicate<TableStart> isBetter) =>
        starts.Exists(isBetter) ? starts.FindAll(isBetter) : starts;

    private static TableStart? Likeliest(List<TableStart> starts) => starts.MaxBy(start => Likeness(start.Header));

    private static bool CouldBeHeader(Header header) =>
        header.Headings.Count > 0 && (header.Score > 0 || header.Missing.Count > 0 || header.Headings.Count > 1);

    private static (bool, bool, int) Likeness(Header header) =>
        (
            header.Layout.IsReport,
            header.Missing.Count == 0,
            header.Score + header.Headings.Count(heading => heading.Text.Any(char.IsLetter))
        );

    private static List<Sheet> Sheets(RecognisedFile input, Layout? layout) =>
        HeaderFaults.SheetsNamed(input.File.Name, input.Sheets(layout?.Separator), layout);

    private static List<TableStart> Starts(List<Sheet> sheets, TableRequest request)
    {
        var starts = new List<TableStart>();
        RefusalException? failure = null;
        foreach (var sheet in sheets)
        {
            try
            {
                if (Search(sheet, request) is { } start)
                {
                    starts.Add(start);
                }
            }
            catch (RefusalException refusal) when (sheet.Name is null)
            {
                // Quotes look broken when text is cut at the wrong separator.
                failure ??= refusal;
            }

            if (starts is [.., { Sheet.Name: null, IsWhole: true, Header.Score: > 1 }])
            {
                break;
            }
        }

        return failure is null || starts.Any(start => start.Header.Score > 1 || start.IsWhole) ? starts : throw failure;
    }

    private static TableStart? Search(Sheet sheet, TableRequest request)
    {
        using var grid = sheet.Open();
        var lines = new List<TitleLine>();
        Header? best = null;
        var row = request.Layout?.HeaderRow;
        while (
            best is not ({ Missing: [] } or { Layout.IsReport: true })
            && grid.Next()
            && grid.Line <= (row ?? InputLimits.LinesAboveHeader + 1)
        )
        {
            var mayBeHeader = row is null || grid.Line == row;
            if (!mayBeHeader && lines.Count >= InputLimits.LinesAboveHeader)
            {
                continue;
            }

            lines.Add(new TitleLine(grid.Line, grid.Texts()));
            if (!mayBeHeader)
            {
                continue;
            }

            var header = new Header(grid.Line, Headings.Of(lines[^1].Cells), request);
            if (CouldBeHeader(header) && (best is null || Likeness(header).CompareTo(Likeness(best)) > 0))
            {
                best = header;
            }
        }

        return best is null ? null : new TableStart(sheet, best, [.. lines.Where(line => line.Line < best.Line)]);
    }
}
