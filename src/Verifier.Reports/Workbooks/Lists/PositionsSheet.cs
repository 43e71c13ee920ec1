using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Review;
using Verifier.Formatting;
using Verifier.Reports.Data;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;
using static Verifier.Reports.Workbooks.Grid.Entry;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>A row for each cause of each position that differs, with both sides' figures.</summary>
internal sealed class PositionsSheet
{
    private static readonly Column[] Columns =
    [
        new("Portfolio", 14),
        new("Account", 12),
        new("Security", 17),
        new("Name", 26),
        new("Cause", 17),
        new("Amount", 13),
        new("Party at fault", 11),
        new("Our value", 13),
        new("Their value", 13),
        new("Whole position", 13),
        new("Our quantity", 10),
        new("Their quantity", 10),
        new("Our price", 9),
        new("Their price", 9),
        new("Our accrued", 10),
        new("Their accrued", 10),
        new("Our rate", 9),
        new("Their rate", 9),
        new("Evidence", 75),
        new("Nature", 10),
        new("Exception no.", 11),
    ];

    private readonly Sheet sheet;
    private readonly HashSet<string> listed;

    public PositionsSheet(
        Book book,
        string currency,
        Tolerances tolerances,
        IReadOnlyList<Check> checks,
        IReadOnlyList<PositionDifference> positions,
        PositionTotals totals,
        IReadOnlyList<ReviewRow> exceptions
    )
    {
        sheet = book.Add(Tabs.Positions, Guide(currency), Columns);
        WarnOfUncompared(sheet, checks);

        // An exception's rows lie together, and those that need action come first.
        var numbers = exceptions.ToDictionary(row => row.Id, row => (int?)row.Number);
        var causes = positions
            .SelectMany(position =>
                position.Causes.Select(cause => (position, cause, number: numbers.GetValueOrDefault(cause.Exception)))
            )
            .OrderBy(row => row.number ?? int.MaxValue)
            .Take(Sheet.MostRows)
            .ToList();
        listed = [.. causes.Select(row => row.cause.Exception)];
        var amountOfAll = totals.Groups.Sum(group => group.Amount ?? 0);
        var amountShown = causes.Sum(row => row.cause.Amount ?? 0);
        sheet.List(
            Columns,
            causes.Select(row => Cells(row.position, row.cause, row.number, tolerances, sheet.Next)),
            count: totals.Groups.Sum(group => group.Count),
            $"The rest add up to {Display.Amount(amountOfAll - amountShown)}. All are in differences.csv.",
            ifEmpty: "No difference was found in the positions that were compared."
        );
        sheet.Cells.SheetView.FreezeColumns(3);
        foreach (var check in checks.Where(check => check is { Control: Control.Position, Status: CheckStatus.Break }))
        {
            book.WorkedAt(check, sheet, 1);
        }
    }

    /// <summary>To the exception's first row, wherever a sort has put it. None if it has no row here.</summary>
    public Entry? LinkTo(ReviewRow exception) =>
        listed.Contains(exception.Id)
            ? Link(
                Tabs.Positions,
                $"IFERROR(MATCH({exception.Number},{sheet.At('U', 1, sheet.Next)},0),1)",
                Tabs.Positions
            )
            : null;

    private static string Guide(string currency)
    {
        var inCurrency = currency.Length > 0 ? $", in {currency}" : "";
        return $"A row for each cause, in the order of the exceptions. Amounts are ours less theirs{inCurrency}. "
            + "Add up Amount: the other figures repeat where a position has several causes. "
            + "A party is named only where the evidence shows it.";
    }

    private static void WarnOfUncompared(Sheet sheet, IReadOnlyList<Check> checks)
    {
        var notRun = checks.Where(check => check is { Control: Control.Position, Status: CheckStatus.NotRun }).ToList();
        if (notRun.Count > 0)
        {
            var portfolios = Display.List(notRun.Select(check => check.Subject));
            sheet.Line(
                $"Not run: positions were not compared for {portfolios}. Checks has the reason.",
                Look.Of(CheckStatus.NotRun)
            );
        }
    }

    private static Entry[] Cells(
        PositionDifference position,
        PositionCause cause,
        int? exception,
        Tolerances tolerances,
        int row
    )
    {
        // A pool's rows are of many contracts or currencies, so only its value says anything.
        var isPool = position.Kind.IsPool();
        var ours = position.Ours.Count > 0 ? new Position(position.Ours) : null;
        var theirs = position.Theirs.Count > 0 ? new Position(position.Theirs) : null;

        // Where the manager sends no holdings, the amount is not one value less the other.
        var isValued = (ours?.Value ?? theirs?.Value) is not null && cause.Amount is not null;
        var oursLessTheirs = (ours?.Value ?? 0) - (theirs?.Value ?? 0);
        var isOursLessTheirs = isValued && tolerances.IsRounding(oursLessTheirs - position.Amount);
        var whole = isOursLessTheirs
            ? Live($"H{row}-I{row}", Cents)
            : Number(cause.Amount is null ? null : position.Amount, Cents);
        return
        [
            position.Portfolio.Code,
            Id(position.Account.Code),
            Id(position.Security.Code),
            position.Kind == PositionKind.Derivatives && position.Name.Length == 0 ? "All derivatives" : position.Name,
            SheetWords.Of(cause.Cause),
            Number(cause.Amount, Cents),
            PartyAtFault(cause),
            Number(ours?.Value, Cents).AsInput(),
            Number(theirs?.Value, Cents).AsInput(),
            whole,
            .. isPool
                ? Blanks(8)
                :
                [
                    AsGiven(ours?.Quantity),
                    AsGiven(theirs?.Quantity),
                    AsGiven(Price(ours)),
                    AsGiven(Price(theirs)),
                    Number(ours?.Accrued, Cents),
                    Number(theirs?.Accrued, Cents),
                    AsGiven(ours?.Rate),
                    AsGiven(theirs?.Rate),
                ],
            Evidence.Of(English.Of(cause.Detail), position.EvidenceOf(cause)),
            exception is null ? "" : SheetWords.Of(cause.Nature),
            Number(exception, 0),
        ];
    }

    /// <summary>As the file quotes it, or the mean where the position's rows differ.</summary>
    private static decimal? Price(Position? position)
    {
        if (position is null)
        {
            return null;
        }

        var first = position.First;
        var hasOnePrice = position.Rows.All(row => row.Price == first.Price);
        return hasOnePrice || first.PriceFactor == 0 ? first.Price : position.UnitPrice / first.PriceFactor;
    }

    private static string PartyAtFault(PositionCause cause) =>
        cause switch
        {
            { Party: { } party } => SheetWords.Of(party),
            { IsExpected: true } => "Expected",
            _ => "",
        };
}
