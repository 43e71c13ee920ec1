using Verifier.Core.Aligning;
using Verifier.Formatting;
using Verifier.Reports.Data;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>Why rows were taken for one thing before they were compared. Left out where none were.</summary>
internal static class AlignedSheet
{
    private const string Guide =
        "What the two sides only show differently, and why it was taken to be the same. No total has changed. "
        + "What still differs is on Positions.";

    private static readonly Column[] Columns =
    [
        new("Account", 12),
        new("Aligned by", 17),
        new("Name", 30),
        new("Our codes", 24),
        new("Their codes", 24),
        new("Our quantity", 12),
        new("Their quantity", 12),
        new("Our value", 13),
        new("Their value", 13),
        new("Rows", 70),
    ];

    public static void Add(Book book, Alignments alignments)
    {
        if (alignments.Count == 0)
        {
            return;
        }

        var sheet = book.Add(Tabs.Aligned, Guide, Columns);
        var key = alignments.Counts.Select(count =>
        {
            var (title, reason) = AligningWords.Of(count.Kind);
            return $"{title} ({Display.Number(count.Count)}): {reason}";
        });
        sheet.Line(string.Join('\n', key), Look.Body with { Fill = Look.Mist });

        var rows = alignments.Listed.OrderBy(one => one.Account).ThenByDescending(one => one.Kind).Select(Cells);
        sheet.List(
            Columns,
            rows,
            alignments.Count,
            "differences.csv has every pair of identifiers.",
            ifEmpty: "",
            AlignmentLog.MostListed
        );

        // The key would fill the screen if it stayed in view.
        sheet.Cells.SheetView.FreezeRows(1);
    }

    private static Entry[] Cells(Alignment one) =>
        [
            Id(one.Account.Code),
            AligningWords.Of(one.Kind).Title,
            one.Name,
            Id(Display.List(one.Ours.Codes, most: 6)),
            Id(Display.List(one.Theirs.Codes, most: 6)),
            AsGiven(one.Ours.Quantity),
            AsGiven(one.Theirs.Quantity),
            Number(one.Ours.Value, Cents),
            Number(one.Theirs.Value, Cents),
            Text(Evidence.Of("", one.Ours.Origins.Concat(one.Theirs.Origins)), Look.Text).AsAside(),
        ];
}
