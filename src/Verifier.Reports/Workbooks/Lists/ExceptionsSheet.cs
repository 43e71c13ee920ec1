using ClosedXML.Excel;
using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Formatting;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>
/// A row for each break and noted check, with the reviewer's columns. Its figures are plain values: they are what is signed off,
/// so neither a sort nor a trial on another sheet may move them.
/// </summary>
internal sealed class ExceptionsSheet
{
    private const string Guide =
        "Breaks first, then the largest. Ours and theirs are amounts, or per cent where the unit is bp.";

    private static readonly double[] Widths = [6, 28, 9, 13, 13, 13, 11, 7, 13, 34, 38, 14];

    private static readonly Entry[] Titles =
    [
        "No.",
        ReviewSheet.Check,
        "Status",
        ReviewSheet.Ours,
        ReviewSheet.Theirs,
        ReviewSheet.Difference,
        "Limit",
        "Unit",
        "Unexplained",
        "Main causes",
        "What to do next",
        "Go to",
    ];

    private readonly Book book;
    private readonly Sheet sheet;
    private readonly string currency;

    private ExceptionsSheet(
        Book book,
        Sheet sheet,
        string currency,
        IEnumerable<Check> checks,
        Func<Check, decimal> valueBehind
    )
    {
        (this.book, this.sheet, this.currency) = (book, sheet, currency);

        // A break with no size, such as a missing account, puts every other figure in doubt and comes first.
        Ranked =
        [
            .. checks
                .Where(check => check.Differs)
                .OrderBy(check => check.Status != CheckStatus.Break)
                .ThenByDescending(check =>
                    check.Difference is { } difference
                        ? Math.Abs(
                            (double)difference * (check.IsInBasisPoints ? (double)valueBehind(check) / 10_000 : 1)
                        )
                        : double.MaxValue
                ),
        ];
    }

    public IReadOnlyList<Check> Ranked { get; }

    private int FirstRow => sheet.Next - Math.Min(Ranked.Count, Sheet.MostRows);

    public static ExceptionsSheet Plain(Book book, string currency, IReadOnlyList<Check> checks)
    {
        var exceptions = new ExceptionsSheet(
            book,
            book.Add(Tabs.Exceptions, "Largest first.", [.. Widths]),
            currency,
            checks,
            _ => 0
        );
        exceptions.Write([], _ => []);
        return exceptions;
    }

    public static ExceptionsSheet ForReview(Book book, Edition edition, string fundId)
    {
        var guide =
            $"{Guide} Fill in the yellow columns, save, and run: verifier review FUND.yaml WORKBOOK. You may sort and filter.";
        var sheet = book.Add(Tabs.Exceptions, guide, [.. Widths, 12, 10, 19, 20, 14, 42, 14, 34]);
        var findings = edition.Findings;
        var exceptions = new ExceptionsSheet(book, sheet, findings.Currency.Code, findings.Checks, check =>
            ValueBehind(check, findings)
        );
        var breaks = edition.Breaks.ToLookup(tracked => tracked.Id);
        string[] reviewers =
        [
            ReviewSheet.Decision,
            ReviewSheet.Cause,
            ReviewSheet.Amount,
            ReviewSheet.Explanation,
            ReviewSheet.Owner,
        ];
        exceptions.Write(
            [
                "State",
                "Age, months",
                .. reviewers.Select(title => Text(title, Look.Text with { Fill = Look.Gold })),
                "Earlier or standing note",
            ],
            check => ReviewCells(breaks[check.Id].FirstOrDefault())
        );
        exceptions.GuardReviewCells();
        Stamp(book, edition, fundId);
        return exceptions;
    }

    /// <summary>Finds the row by its number, wherever a sort has put it.</summary>
    public Entry LinkTo(int number) =>
        Link(Tabs.Exceptions, $"IFERROR(MATCH({number},{sheet.At('A', 1, sheet.Next)},0),1)", $"Exception {number}");

    /// <summary>What a basis point of the check is a part of, so that returns can be ranked among amounts.</summary>
    private static decimal ValueBehind(Check check, Findings findings) =>
        findings
            .Portfolios.Where(month =>
                check.Control == Control.BenchmarkWeight
                    ? check.Subject == month.Portfolio.Benchmark
                    : check.IsAbout(month.Portfolio.Name)
            )
            .Max(month => month.OpeningValue is null or 0 ? month.ClosingValue : month.OpeningValue)
        ?? findings.Portfolios.Max(month => month.ClosingValue)
        ?? 0;

    private void Write(Entry[] moreTitles, Func<Check, Entry[]> moreCells)
    {
        sheet.List(
            [.. Titles, .. moreTitles],
            Ranked.Select((check, index) => (Entry[])[.. Cells(check, index + 1), .. moreCells(check)]),
            Ranked.Count,
            "All are in result.json.",
            "Nothing broke, and nothing is noted. Checks shows whether every check was run."
        );
        sheet.Cells.SheetView.FreezeColumns(2);
    }

    private Entry[] Cells(Check check, int number)
    {
        var decimals = check.IsInBasisPoints ? Percent : Cents;

        return
        [
            Number(number, 0),
            Id(ReviewSheet.KeyOf(check.Id)),
            Status(check.Status),
            Number(check.Ours, decimals),
            Number(check.Theirs, decimals),
            Number(check.Difference, Cents),
            Number(check.Limit, Cents),
            SheetWords.Unit(check, currency),
            Number(check.Causes.Count > 0 ? check.Unexplained : null, Cents),
            (check.IsProvisional ? "Provisional.\n" : "") + SheetWords.MainCauses(check, "\n"),
            Advice.For(check),
            book.LinkTo(check),
        ];
    }

    private static Entry[] ReviewCells(TrackedBreak? tracked)
    {
        // A note for another amount, or one from the fund file, must not come back as this reviewer's word.
        var own = tracked is { State: not BreakState.Changed, Note.Reviewer.Length: > 0 } ? tracked.Note : null;
        Entry[] cells =
        [
            Id(own?.Decision is { } decision ? SheetWords.Of(decision) : ""),
            Id(own?.Cause ?? ""),
            Number(own?.Amount, Cents),
            Id(own?.Explanation ?? ""),
            Id(own?.Owner ?? ""),
        ];
        return
        [
            tracked is null ? Empty : SheetWords.Of(tracked.State),
            Number(tracked?.AgeMonths, 0),
            .. cells.Select(cell => cell with { Look = cell.Look with { Fill = Look.Cream } }),
            own is null && tracked?.Note is { } note ? Text(Describe(note), Look.Text).AsAside() : Empty,
        ];
    }

    private static string Describe(ReviewNote note) =>
        SheetWords.Join(
            note.Reviewer.Length == 0
                ? "Standing explanation:"
                : $"By {note.Reviewer}{(note.Difference is { } difference ? $", when the difference was {Display.Amount(difference)}" : "")}:",
            note.Decision is { } decision ? SheetWords.Sentence(SheetWords.Of(decision)) : "",
            SheetWords.Sentence(note.Cause),
            SheetWords.Sentence(note.Explanation),
            note.Amount is { } amount ? $"It covers {Display.Amount(amount)}." : "",
            note.Owner.Length > 0 ? $"Owner: {note.Owner}." : ""
        );

    private void GuardReviewCells()
    {
        if (Ranked.Count == 0)
        {
            return;
        }

        var decision = Beneath(ReviewSheet.Decision);
        decision.List($"\"{string.Join(',', ShownOrder.Decisions.Select(SheetWords.Of))}\"", inCellDropdown: true);
        decision.ErrorMessage = "Choose a decision from the list.";
        var amount = Beneath(ReviewSheet.Amount);
        amount.Decimal.Between(-1e14, 1e14);
        amount.InputMessage =
            "In the row's unit, with the sign of the difference. Leave it empty to cover all that is unexplained.";
        amount.ErrorMessage = "Give a number.";

        IXLDataValidation Beneath(string title)
        {
            var column = sheet
                .Cells.Row(FirstRow - 1)
                .CellsUsed()
                .First(cell => cell.GetText() == title)
                .Address.ColumnNumber;
            return sheet.Cells.Range(FirstRow, column, sheet.Next - 1, column).CreateDataValidation();
        }
    }

    private static void Stamp(Book book, Edition edition, string fundId)
    {
        var stamp = book.Add(ReviewSheet.Stamp, 12, 70);
        stamp.Add(ReviewSheet.Fund, Id(ReviewSheet.KeyOf(fundId)));
        stamp.Add(ReviewSheet.Month, Id(Display.Month(edition.Findings.Month)));
        stamp.Add(ReviewSheet.Revision, Number(edition.Revision, 0));
        stamp.Add(ReviewSheet.Format, Number(ReviewSheet.CurrentFormat, 0));
        stamp.Cells.Hide();
    }
}
