using Verifier.Core.Controls;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Formatting;
using Verifier.Reports.Data;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>
/// A row for each thing that happened, with the reviewer's columns. Its figures are plain values: they are what is
/// signed off, so neither a sort nor a trial on another sheet may move them.
/// </summary>
internal sealed class ExceptionsSheet
{
    private const string Guide =
        "One row for each thing that happened: errors and open items first, the largest first. Reversals, "
        + "timing and method need no action.";

    private static readonly Column[] Columns =
    [
        new("No.", 6),
        new("What happened", 30),
        new("Nature", 10),
        new("Party", 11),
        new(ReviewSheet.Size, 13),
        new("Unit", 6),
        new("Effect on return, bp", 9),
        new("Where", 17),
        new("Evidence, with files and lines", 58),
        new("What to do next", 28),
        new("Go to", 11),
    ];

    // For looking up, and so after the reviewer's columns.
    private static readonly Column[] LastColumns = [new("Checks", 30), new(ReviewSheet.Exception, 42)];

    private readonly Book book;
    private readonly Sheet sheet;
    private readonly string currency;
    private readonly IReadOnlyList<Check> checks;
    private readonly PositionsSheet positions;

    private ExceptionsSheet(
        Book book,
        Sheet sheet,
        string currency,
        IReadOnlyList<ReviewRow> rows,
        IReadOnlyList<Check> checks,
        PositionsSheet positions
    ) =>
        (this.book, this.sheet, this.currency, Rows, this.checks, this.positions) = (
            book,
            sheet,
            currency,
            rows,
            checks,
            positions
        );

    public IReadOnlyList<ReviewRow> Rows { get; }

    private int FirstRow => sheet.Next - Math.Min(Rows.Count, Sheet.MostRows);

    public static ExceptionsSheet Plain(
        Book book,
        Comparison comparison,
        IReadOnlyList<ReviewRow> rows,
        PositionsSheet positions
    )
    {
        Column[] columns = [.. Columns, .. LastColumns];
        var sheet = book.Add(Tabs.Exceptions, Guide, columns);
        var exceptions = new ExceptionsSheet(book, sheet, comparison.Currency.Code, rows, comparison.Checks, positions);
        exceptions.Write(columns, reviewCells: _ => [], "differences.csv has them all.");
        return exceptions;
    }

    public static ExceptionsSheet ForReview(
        Book book,
        Edition edition,
        string fundId,
        IReadOnlyList<ReviewRow> rows,
        PositionsSheet positions
    )
    {
        const string HowToReview =
            "You may sort and filter. Fill in the yellow columns, save, and upload it at the desk or run: "
            + "verifier review FUND.yaml WORKBOOK";
        Column[] columns = [.. Columns, .. ReviewColumns.Columns, .. LastColumns];
        var sheet = book.Add(Tabs.Exceptions, $"{Guide} {HowToReview}", columns);

        var findings = edition.Findings;
        var exceptions = new ExceptionsSheet(book, sheet, findings.Currency.Code, rows, findings.Checks, positions);
        TrackedBreak? ReviewOf(ReviewRow row) =>
            row.Item is { } item
                ? edition.ReviewOf(item)
                : edition.Breaks.FirstOrDefault(tracked => tracked.Id == row.Id);

        exceptions.Write(
            columns,
            row => ReviewColumns.Cells(ReviewOf(row), showsAge: row.NeedsAction),
            "All are in result.json."
        );
        if (rows.Count > 0)
        {
            ReviewColumns.Guard(sheet, exceptions.FirstRow);
        }

        ReviewColumns.Stamp(book, edition, fundId);
        return exceptions;
    }

    /// <summary>Finds the row by its number, wherever a sort has put it.</summary>
    public Entry LinkTo(int number) =>
        Link(Tabs.Exceptions, $"IFERROR(MATCH({number},{sheet.At('A', 1, sheet.Next)},0),1)", $"Exception {number}");

    private static string PlaceOf(ReviewRow row)
    {
        string[] parts = row.Item is { } item
            ? [item.Portfolio.Code, item.Account.Code, item.Security.Code]
            : [row.Check!.Subject];
        return string.Join('\n', parts.Where(part => part.Length > 0));
    }

    private void Write(Column[] columns, Func<ReviewRow, Entry[]> reviewCells, string whereTheRestIs)
    {
        const string IfEmpty = "Nothing differs. Checks shows whether every check was run.";
        sheet.List(columns, Rows.Select(Row), Rows.Count, whereTheRestIs, IfEmpty);
        sheet.Cells.SheetView.FreezeColumns(2);

        Entry[] Row(ReviewRow row) =>
            [
                .. Cells(row),
                .. reviewCells(row),
                Text(Display.List(row.Item?.Checks ?? [row.Id], most: 4), Look.Text).AsAside(),
                Id(ReviewSheet.KeyOf(row.Id)).AsAside(),
            ];
    }

    private Entry[] Cells(ReviewRow row) =>
        [
            Number(row.Number, 0),
            row.Title(),
            row.Kind(),
            row.Item?.Party is { } party ? SheetWords.Of(party) : "",
            Number(row.Size, Cents),
            row.Unit(currency),
            Number(row.Item?.EffectBp, BasisPoints),
            Id(PlaceOf(row)),
            Evidence.Of(row.Why(), row.Item?.Evidence ?? row.Check!.Evidence),
            row.Item is { } item ? Advice.For(item) : Advice.For(row.Check!),
            LinkToItsRows(row),
        ];

    private Entry LinkToItsRows(ReviewRow row)
    {
        if (positions.LinkTo(row) is { } link)
        {
            return link;
        }

        var own = row.Check is { } check ? [check] : checks.Where(one => row.Item!.Checks.Contains(one.Id));
        return own.Select(book.LinkTo).FirstOrDefault(entry => entry != Empty) ?? Empty;
    }
}
