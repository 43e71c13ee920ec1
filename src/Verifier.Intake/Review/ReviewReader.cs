using System.Globalization;
using NodaTime.Text;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Review;
using Verifier.Core.Values;

namespace Verifier.Intake.Review;

/// <summary>
/// Takes a reviewed workbook back in. Rows and columns are found by name, so they may have been sorted, filtered or
/// moved.
/// </summary>
internal sealed class ReviewReader
{
    private const string StartAgain = "Fill in the exceptions.xlsx that the month's run wrote, and hand that in.";

    private static readonly string[] NoteColumns =
    [
        ReviewSheet.Decision,
        ReviewSheet.Cause,
        ReviewSheet.Amount,
        ReviewSheet.Explanation,
        ReviewSheet.Owner,
    ];

    private readonly bool isByCheck;
    private readonly string idColumn;
    private readonly string[] titles;

    private readonly string file;
    private readonly List<Problem> problems = [];
    private readonly Dictionary<string, int> columns = [];
    private readonly Dictionary<string, int> lines = [];

    private ReviewReader(string file, int format)
    {
        (this.file, isByCheck) = (file, format == 1);
        idColumn = isByCheck ? ReviewSheet.Check : ReviewSheet.Exception;
        titles = isByCheck
            ? [idColumn, ReviewSheet.Ours, ReviewSheet.Theirs, ReviewSheet.Difference, .. NoteColumns]
            : [idColumn, ReviewSheet.Size, .. NoteColumns, ReviewSheet.Nature, ReviewSheet.Party];
    }

    public static ReviewedWorkbook Read(string name, byte[] content)
    {
        var sheets = SavedSheets.Read(name, content, ReviewSheet.Name, ReviewSheet.Stamp);
        if (!sheets.TryGetValue(ReviewSheet.Stamp, out var stamp))
        {
            throw new RefusalException(
                name,
                $"It is not a month's workbook: it lacks the hidden sheet {ReviewSheet.Stamp}.",
                StartAgain
            );
        }

        if (!sheets.TryGetValue(ReviewSheet.Name, out var exceptions))
        {
            throw new RefusalException(
                name,
                $"It has no sheet named {ReviewSheet.Name}.",
                $"If you renamed it, name it back. Otherwise: {StartAgain}"
            );
        }

        var format = int.TryParse(Stamped(ReviewSheet.Format), CultureInfo.InvariantCulture, out var stamped)
            ? stamped
            : 1;
        if (format > ReviewSheet.CurrentFormat)
        {
            throw new RefusalException(
                name,
                $"A newer version of Verifier wrote it, in format {format}.",
                "Take it in with that version."
            );
        }

        var fund = Stamped(ReviewSheet.Fund);
        var month = YearMonthPattern.Iso.Parse(Stamped(ReviewSheet.Month));
        if (
            fund.Length == 0
            || !month.Success
            || !int.TryParse(Stamped(ReviewSheet.Revision), CultureInfo.InvariantCulture, out var revision)
        )
        {
            throw new RefusalException(
                name,
                $"The sheet {ReviewSheet.Stamp} no longer says which fund, month and revision this is.",
                StartAgain
            );
        }

        return new ReviewedWorkbook(
            name,
            ReviewSheet.IdOf(fund),
            month.Value,
            revision,
            new ReviewReader(name, format).ReadRows(exceptions)
        )
        {
            Anchor = Stamped(ReviewSheet.Anchor) is { Length: > 0 } anchor ? anchor : null,
        };

        string Stamped(string label) => stamp.Find(row => row.Text(0) == label)?.Text(1) ?? "";
    }

    private List<ReviewedRow> ReadRows(List<SavedRow> sheet)
    {
        var header = sheet.MaxBy(row => titles.Count(title => row.ColumnsNamed(title).Count > 0))
            ?? new SavedRow(1, []);
        foreach (var title in titles)
        {
            var found = header.ColumnsNamed(title);
            columns[title] = found.FirstOrDefault();
            if (found.Count != 1)
            {
                Refuse(
                    header,
                    title,
                    $"The sheet {ReviewSheet.Name} has "
                        + $"{(found.Count == 0 ? "no" : "more than one")} column of this name.",
                    "Columns may be moved, but each must be there once, under its own heading."
                );
            }
        }

        List<ReviewedRow> rows =
            problems.Count > 0
                ? []
                : [.. sheet.Where(row => row.Line > header.Line).Select(ReadRow).OfType<ReviewedRow>()];
        return problems.Count > 0 ? throw new RefusalException(problems) : rows;
    }

    private ReviewedRow? ReadRow(SavedRow row)
    {
        var id = ReviewSheet.IdOf(Text(row, idColumn));
        var note = new ReviewNote(
            id,
            Choice<Decision>(row, ReviewSheet.Decision, "a decision"),
            Text(row, ReviewSheet.Cause),
            Number(row, ReviewSheet.Amount),
            Text(row, ReviewSheet.Explanation),
            Text(row, ReviewSheet.Owner)
        )
        {
            Nature = isByCheck ? null : Choice<Nature>(row, ReviewSheet.Nature, "a nature"),
            Party = isByCheck ? null : Choice<Blame>(row, ReviewSheet.Party, "a party"),
        };
        var isWritten = !note.IsBlank;
        var what = idColumn.ToLowerInvariant();
        if (id.Length == 0)
        {
            if (isWritten)
            {
                Refuse(
                    row,
                    idColumn,
                    $"This row has a note but names no {what}.",
                    $"Move the note to its {what}'s row, or clear it."
                );
            }

            return null;
        }

        if (!lines.TryAdd(id, row.Line))
        {
            Refuse(row, idColumn, $"{id} is also on line {lines[id]}.", $"Keep one row for each {what}.");
        }

        if (!isByCheck)
        {
            return new ReviewedRow(row.Line, id, null, null, Number(row, ReviewSheet.Size), isWritten ? note : null)
            {
                ShowsSizeAlone = true,
            };
        }

        return new ReviewedRow(
            row.Line,
            id,
            Number(row, ReviewSheet.Ours),
            Number(row, ReviewSheet.Theirs),
            Number(row, ReviewSheet.Difference),
            isWritten ? note : null
        );
    }

    private T? Choice<T>(SavedRow row, string title, string what)
        where T : struct, Enum
    {
        var text = Text(row, title);
        var choice = Codes.Parse<T>(text.Replace(' ', '-'));
        if (choice is null && text.Length > 0)
        {
            Refuse(
                row,
                title,
                $"\"{text}\" is not {what}.",
                $"Choose one of: {string.Join(", ", Codes.All<T>()).Replace('-', ' ')}."
            );
        }

        return choice;
    }

    private string Text(SavedRow row, string title)
    {
        if (row.Text(columns[title]) is "#NAME?" or "#VALUE!" or "#REF!" or "#N/A" or "#DIV/0!" or "#NUM!" or "#NULL!")
        {
            Refuse(
                row,
                title,
                "The cell holds a formula's error.",
                "Type its value again. Start with an apostrophe if the text starts with =, + or -."
            );
            return "";
        }

        return row.Text(columns[title]);
    }

    // Text is not guessed at: "1,500" is one and a half to some reviewers.
    private decimal? Number(SavedRow row, string title)
    {
        const double Largest = 1e27;
        if (row[columns[title]] is double number && Math.Abs(number) < Largest)
        {
            return (decimal)number;
        }

        if (Text(row, title) is { Length: > 0 } text)
        {
            Refuse(
                row,
                title,
                $"\"{text}\" is not a number that the sheet can count with.",
                title == ReviewSheet.Amount
                    ? "Type the digits alone, with no unit, or leave it empty."
                    : "A review cannot change a figure: put it back."
            );
        }

        return null;
    }

    private void Refuse(SavedRow row, string column, string what, string remedy) =>
        problems.Add(new Problem(file, row.Line, column, what, remedy));
}
