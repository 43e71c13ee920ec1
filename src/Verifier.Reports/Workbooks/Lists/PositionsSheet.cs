using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Formatting;
using Verifier.Reports.Data;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>A row for each cause of each position that differs, with both sides' figures.</summary>
internal static class PositionsSheet
{
    private static readonly Entry[] Titles =
    [
        "Portfolio",
        "Account",
        "Security",
        "Name",
        "Cause",
        "Amount",
        "Party at fault",
        "Our value",
        "Their value",
        "Whole position",
        "Our quantity",
        "Their quantity",
        "Our price",
        "Their price",
        "Our accrued",
        "Their accrued",
        "Our rate",
        "Their rate",
        "Evidence",
    ];

    public static void Add(
        Book book,
        string currency,
        Tolerances tolerances,
        IReadOnlyList<Check> checks,
        IReadOnlyList<PositionDifference> positions,
        PositionTotals totals
    )
    {
        var notCompared = checks
            .Where(check => check is { Control: Control.Position, Status: CheckStatus.NotRun })
            .Select(check => check.Subject)
            .ToList();
        var sheet = book.Add(
            Tabs.Positions,
            $"A row for each cause, the largest position first. Amounts are ours less theirs{(currency.Length > 0 ? ", in " + currency : "")}. "
                + "Add up Amount: the other figures repeat where a position has several causes. A party is named only where the evidence shows it.",
            14,
            12,
            17,
            26,
            17,
            13,
            11,
            13,
            13,
            13,
            10,
            10,
            9,
            9,
            10,
            10,
            9,
            9,
            75
        );
        if (notCompared.Count > 0)
        {
            sheet.Line(
                $"Not run: positions were not compared for {Display.List(notCompared)}. Checks has the reason.",
                Look.Of(CheckStatus.NotRun)
            );
        }

        var rows = positions.SelectMany(position =>
            position.Causes.Select(cause => (Position: position, Cause: cause))
        );
        var rest =
            totals.Groups.Sum(group => group.Amount ?? 0) - rows.Take(Sheet.MostRows).Sum(row => row.Cause.Amount ?? 0);
        sheet.List(
            Titles,
            rows.Select(row => Cells(row.Position, row.Cause, tolerances, sheet.Next)),
            totals.Groups.Sum(group => group.Count),
            $"The rest add up to {Display.Amount(rest)}. All are in differences.csv.",
            "No difference was found in the positions that were compared."
        );
        sheet.Cells.SheetView.FreezeColumns(3);
        foreach (var check in checks.Where(check => check is { Control: Control.Position, Status: CheckStatus.Break }))
        {
            book.WorkedAt(check, sheet, 1);
        }
    }

    private static Entry[] Cells(PositionDifference position, PositionCause cause, Tolerances tolerances, int row)
    {
        var ours = position.Ours.Count > 0 ? new Position(position.Ours) : null;
        var theirs = position.Theirs.Count > 0 ? new Position(position.Theirs) : null;

        // Where the manager sends no holdings, the amount is not one value less the other.
        var isValued = (ours?.Value ?? theirs?.Value) is not null && cause.Amount is not null;
        var whole =
            isValued && tolerances.IsRounding((ours?.Value ?? 0) - (theirs?.Value ?? 0) - position.Amount)
                ? Live($"H{row}-I{row}", Cents)
                : Number(cause.Amount is null ? null : position.Amount, Cents);
        return
        [
            position.Portfolio.Code,
            Id(position.Account.Code),
            Id(position.Security.Code),
            position.Name,
            SheetWords.Of(cause.Cause),
            Number(cause.Amount, Cents),
            cause.Party is { } party ? SheetWords.Of(party)
            : cause.IsExpected ? "Expected"
            : "",
            Number(ours?.Value, Cents).AsInput(),
            Number(theirs?.Value, Cents).AsInput(),
            whole,
            AsGiven(ours?.Quantity),
            AsGiven(theirs?.Quantity),
            AsGiven(Price(ours)),
            AsGiven(Price(theirs)),
            Number(ours?.Accrued, Cents),
            Number(theirs?.Accrued, Cents),
            AsGiven(ours?.Rate),
            AsGiven(theirs?.Rate),
            Evidence.Of(English.Of(cause.Detail), position.EvidenceOf(cause)),
        ];
    }

    /// <summary>As the file quotes it, or the mean where the lots differ.</summary>
    private static decimal? Price(Position? position) =>
        position is null
        || position.First.PriceFactor == 0
        || position.Rows.All(row => row.Price == position.First.Price)
            ? position?.First.Price
            : position.UnitPrice / position.First.PriceFactor;
}
