using Verifier.Core.Arrays;
using Verifier.Core.Books;

namespace Verifier.Intake.Tables;

/// <summary>
/// The rows so far. A sender's total may or may not count the rows that a filter leaves out, so both sums are kept.
/// </summary>
internal readonly record struct RowSums(decimal Sum, decimal LeftOut, int Rows);

/// <summary>Adds up one column, and says whether a figure is the sum of the rows since some earlier place.</summary>
internal sealed class RunningTotals(decimal scale)
{
    private const int MostNesting = 1_000;

    private readonly List<RowSums> marks = [default];
    private ExactSum kept;
    private ExactSum leftOut;
    private int rows;

    public RowSums Now => new(kept.Value + leftOut.Value, leftOut.Value, rows);

    /// <summary>Where the last total or header stood.</summary>
    public RowSums LastMark => marks[^1];

    public void Add(PackedDecimal figure)
    {
        kept.Add(figure);
        rows++;
    }

    public void AddLeftOut(PackedDecimal figure)
    {
        leftOut.Add(figure);
        rows++;
    }

    /// <summary>Takes out a figure that has turned out to be a sum itself.</summary>
    public void Withdraw(decimal figure, bool wasLeftOut) =>
        (wasLeftOut ? ref leftOut : ref kept).Add(PackedDecimal.From(-figure));

    public void Mark()
    {
        // The start of the file is kept, for the grand total.
        if (marks.Count > 2 * MostNesting)
        {
            marks.RemoveRange(1, MostNesting);
        }

        marks.Add(Now);
    }

    public bool AddsUpTo(decimal total, int leastRows) =>
        marks.Exists(mark => rows - mark.Rows >= leastRows && IsSum(total, mark));

    // Each row may have been rounded to the decimals that the total shows.
    public bool IsSum(decimal total, RowSums from)
    {
        var now = Now;
        var sum = now.Sum - from.Sum;
        var ofOneRow =
            total.Scale == 0 && now.Sum.Scale == 0
                ? 0.5m
                : Math.Min(0.05m, HoldingsRow.HalfLastDecimal(total.Scale > now.Sum.Scale ? total : now.Sum));

        // A workbook's figures come with more decimals than were added up, and not all of them are true.
        var slack = (Math.Max(ofOneRow, 1e-5m) * (rows - from.Rows)) + (total.Scale < now.Sum.Scale ? 0.5m : 0);
        return Math.Min(Math.Abs(total - sum), Math.Abs(total - (sum - (now.LeftOut - from.LeftOut))))
            <= slack * Math.Max(scale, 1);
    }
}
