using System.Globalization;
using NodaTime.Text;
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

    private static readonly string[] Columns =
    [
        ReviewSheet.Check,
        ReviewSheet.Ours,
        ReviewSheet.Theirs,
        ReviewSheet.Difference,
        ReviewSheet.Decision,
        ReviewSheet.Cause,
        ReviewSheet.Amount,
        ReviewSheet.Explanation,
        ReviewSheet.Owner,
    ];

    private readonly string file;
    private readonly List<Problem> problems = [];
    private readonly Dictionary<string, int> columns = [];
    private readonly Dictionary<string, int> lines = [];

    private ReviewReader(string file) => this.file = file;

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

        if (
            int.TryParse(Stamped(ReviewSheet.Format), CultureInfo.InvariantCulture, out var format)
            && format > ReviewSheet.CurrentFormat
        )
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
            new ReviewReader(name).ReadRows(exceptions)
        );

        string Stamped(string label) => stamp.Find(row => row.Text(0) == label)?.Text(1) ?? "";
    }

    private List<ReviewedRow> ReadRows(List<SavedRow> sheet)
    {
        var header = sheet.MaxBy(row => Columns.Count(title => row.ColumnsNamed(title).Count > 0))
            ?? new SavedRow(1, []);
        foreach (var title in Columns)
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
        var id = ReviewSheet.IdOf(Text(row, ReviewSheet.Check));
        var note = new ReviewNote(
            id,
            ReadDecision(row),
            Text(row, ReviewSheet.Cause),
            Number(row, ReviewSheet.Amount),
            Text(row, ReviewSheet.Explanation),
            Text(row, ReviewSheet.Owner)
        );
        var isWritten = note != new ReviewNote(id, null, "", null, "", "");
        if (id.Length == 0)
        {
            if (isWritten)
            {
                Refuse(
                    row,
                    ReviewSheet.Check,
                    "This row has a note but names no check.",
                    "Move the note to its check's row, or clear it."
                );
            }

            return null;
        }

        if (!lines.TryAdd(id, row.Line))
        {
            Refuse(row, ReviewSheet.Check, $"{id} is also on line {lines[id]}.", "Keep one row for each check.");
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

    private Decision? ReadDecision(SavedRow row)
    {
        var text = Text(row, ReviewSheet.Decision);
        var decision = Codes.Parse<Decision>(text.Replace(' ', '-'));
        if (decision is null && text.Length > 0)
        {
            Refuse(
                row,
                ReviewSheet.Decision,
                $"\"{text}\" is not a decision.",
                $"Choose one of: {string.Join(", ", Codes.All<Decision>()).Replace('-', ' ')}."
            );
        }

        return decision;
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
