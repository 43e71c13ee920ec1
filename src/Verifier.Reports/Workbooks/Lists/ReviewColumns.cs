using ClosedXML.Excel;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>
/// The part of the Exceptions sheet that a reviewer fills in, and the stamp that says which month it is of.
/// </summary>
internal static class ReviewColumns
{
    private const string OnOverruling =
        "Only if the files mislead. Give the reason under Explanation. The letter shows both your word and the files'.";

    public static Column[] Columns { get; } =
    [
        new("State", 12),
        new("Age, months", 10),
        ToFillIn(ReviewSheet.Decision, 19),
        ToFillIn(ReviewSheet.Cause, 20),
        ToFillIn(ReviewSheet.Amount, 14),
        ToFillIn(ReviewSheet.Explanation, 42),
        ToFillIn(ReviewSheet.Owner, 14),
        ToFillIn(ReviewSheet.Nature, 12),
        ToFillIn(ReviewSheet.Party, 12),
        new("Earlier or standing note", 34),
    ];

    public static Entry[] Cells(TrackedBreak? tracked, bool showsAge)
    {
        // A note for another amount, or one from the fund file, must not come back as this reviewer's word.
        var holding = tracked is null ? null : BreakTracker.NoteThatHolds(tracked);
        var own = holding is { Reviewer.Length: > 0 } && holding.BreakId == tracked?.Id ? holding : null;
        var earlier = own is null ? tracked?.Note : null;

        Entry[] toFillIn =
        [
            Id(own?.Decision is { } decision ? SheetWords.Of(decision) : ""),
            Id(own?.Cause ?? ""),
            Number(own?.Amount, Cents),
            Id(own?.Explanation ?? ""),
            Id(own?.Owner ?? ""),
            Id(own?.Nature is { } nature ? SheetWords.Of(nature) : ""),
            Id(own?.Party is { } party ? SheetWords.Of(party) : ""),
        ];
        return
        [
            tracked is not null && (showsAge || tracked.Note is not null) ? SheetWords.Of(tracked.State) : Empty,
            Number(showsAge ? tracked?.AgeMonths : null, 0),
            .. toFillIn.Select(cell => cell with { Look = cell.Look with { Fill = Look.Cream } }),
            earlier is null ? Empty : Text(Describe(earlier), Look.Text).AsAside(),
        ];
    }

    /// <summary>Has Excel refuse what `review` would refuse later, in the rows from this one to the last.</summary>
    public static void Guard(Sheet sheet, int firstRow)
    {
        Offer(ReviewSheet.Decision, ShownOrder.Decisions.Select(SheetWords.Of));
        Offer(ReviewSheet.Nature, ShownOrder.Natures.Select(SheetWords.Of)).InputMessage = OnOverruling;
        Offer(ReviewSheet.Party, ShownOrder.Parties.Select(SheetWords.Of)).InputMessage = OnOverruling;

        var amount = Beneath(ReviewSheet.Amount);
        amount.Decimal.Between(-1e14, 1e14);
        amount.InputMessage = "In the row's unit, with the sign of its size. Leave it empty to cover it all.";
        amount.ErrorMessage = "Give a number.";

        IXLDataValidation Offer(string title, IEnumerable<string> choices)
        {
            var cells = Beneath(title);
            cells.List($"\"{string.Join(',', choices)}\"", inCellDropdown: true);
            cells.ErrorMessage = "Choose from the list.";
            return cells;
        }

        IXLDataValidation Beneath(string title)
        {
            var titles = sheet.Cells.Row(firstRow - 1).CellsUsed();
            var column = titles.First(cell => cell.GetText() == title).Address.ColumnNumber;
            return sheet.Cells.Range(firstRow, column, sheet.Next - 1, column).CreateDataValidation();
        }
    }

    public static void Stamp(Book book, Edition edition, string fundId)
    {
        var stamp = book.Add(ReviewSheet.Stamp, widths: [12, 70]);
        stamp.Add(ReviewSheet.Fund, Id(ReviewSheet.KeyOf(fundId)));
        stamp.Add(ReviewSheet.Month, Id(Display.Month(edition.Findings.Month)));
        stamp.Add(ReviewSheet.Revision, Number(edition.Revision, 0));
        stamp.Add(ReviewSheet.Format, Number(ReviewSheet.CurrentFormat, 0));
        stamp.Add(ReviewSheet.Anchor, Id(edition.Anchor));
        stamp.Cells.Hide();
    }

    private static Column ToFillIn(string title, double width) =>
        new(Text(title, Look.Text with { Fill = Look.Gold }), width);

    private static string Describe(ReviewNote note)
    {
        var when = note.Difference is { } difference ? $", when its size was {Display.Amount(difference)}" : "";
        return SheetWords.Join(
            note.Reviewer.Length == 0 ? "Standing explanation:" : $"By {note.Reviewer}{when}:",
            note.Decision is { } decision ? SheetWords.Sentence(SheetWords.Of(decision)) : "",
            SheetWords.Sentence(note.Cause),
            SheetWords.Sentence(note.Explanation),
            note.Nature is { } nature ? $"Overruled to {nature.Code()}." : "",
            note.Party is { } party ? $"Party: {party.Code()}." : "",
            note.Amount is { } amount ? $"It covers {Display.Amount(amount)}." : "",
            note.Owner.Length > 0 ? $"Owner: {note.Owner}." : ""
        );
    }
}
