using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Remarks;

/// <summary>
/// Signs that a file which reads well is not the one that should have come. None proves it, so each is a remark.
/// </summary>
internal static class WrongFileSigns
{
    public static IEnumerable<Finding> Of(
        MonthFacts facts,
        YearMonth month,
        Delivery delivery,
        IReadOnlyList<Check> checks
    ) =>
        [
            .. Unmoved(facts.Custodians.Opening, facts.Custodians.Closing),
            .. facts.Manager is { Opening: { } opening, Closing: { } closing } ? Unmoved(opening, closing) : [],
            .. delivery
                .Current.Where(book => !book.Source.IsHistory)
                .SelectMany(book => OfAnotherYear(book, month, delivery)),
            .. OldFlows(month, delivery),
            .. OutByAHundred(checks),
        ];

    /// <summary>Files with the same bytes could only agree.</summary>
    public static IEnumerable<Remark> SameForBothParties(IEnumerable<InputSummary> files) =>
        from same in files
            .Where(file => file is { IsOpening: false, Source.Kind: InputKind.Holdings or InputKind.Values, Rows: > 0 })
            .GroupBy(file => file.Sha256)
        let ours = same.FirstOrDefault(file => file.Source.Party == Party.Custodian)
        let theirs = same.FirstOrDefault(file => file.Source.Party == Party.Manager)
        where ours is not null && theirs is not null
        select new Remark(RemarkKind.SameFile, new SameFileFromBoth(ours.File, theirs.File))
        {
            Subjects = [ours.Source.Provider],
        };

    // Cash and unlisted assets may well stand still, so only what has a price of its own counts.
    private static IEnumerable<Finding> Unmoved(Snapshot opening, Snapshot closing)
    {
        bool IsUnmoved(HoldingGroup group) =>
            closing.Holdings[group.Account].Value?.Amount is { } value
            && value == opening.Holdings.GetValueOrDefault(group.Account)?.Value?.Amount;
        static bool HasAPrice(HoldingGroup group) =>
            group.Rows.Exists(row => group.Table[row].Price.Value is not (null or 1));
        var files = closing.Holdings.Values.SelectMany(held => held.Groups).GroupBy(group => group.Table);
        var signs =
            from file in files
            where file.All(IsUnmoved) && file.Any(HasAPrice)
            select new NoPriceMoved(file.Key.File, opening.Date);
        return signs;
    }

    private static IEnumerable<Finding> OldFlows(YearMonth month, Delivery delivery) =>
        delivery
            .Current.Where(book =>
                book is { Source.IsHistory: false, Flows.Count: > 0 }
                && book.Flows.TrueForAll(flow => flow.Date.ToYearMonth() < month)
            )
            .Select(book => new NoFlowOfTheMonth(book.File, month));

    private static IEnumerable<Finding> OfAnotherYear(FileBook book, YearMonth month, Delivery delivery)
    {
        // A file may repeat the year so far, or tell of the weeks to come.
        bool IsFar(LocalDate date) =>
            date.Year != month.Year && Math.Abs(((date.Year - month.Year) * 12) + date.Month - month.Month) >= 11;
        var far = DatedRows(book).Where(row => IsFar(row.Date)).ToList();
        var toldBefore =
            far.Count == 0
                ? []
                : delivery
                    .Earlier.Where(other => other.Source == book.Source)
                    .SelectMany(DatedRows)
                    .Select(row => row.Date)
                    .ToHashSet();
        if (far.FindAll(row => !toldBefore.Contains(row.Date)) is [var first, ..] stray)
        {
            yield return new RowsOfAnotherYear(book.File, first.Line, first.Date, More: stray.Count - 1);
        }
    }

    private static IEnumerable<(LocalDate Date, int Line)> DatedRows(FileBook book) =>
        [
            .. book.Flows.Select(flow => (flow.Date, flow.Origin.Line)),
            .. book.Transactions.Select(trade => (trade.TradeDate, trade.Origin.Line)),
            .. book.Values.Select(value => (value.Date, value.Origin.Line)),
            .. book
                .Holdings.Groups.Where(group => group.Date != HoldingTable.Undated)
                .Select(group => (group.Date, group.Table[group.Rows[0]].Line)),
        ];

    private static IEnumerable<Finding> OutByAHundred(IReadOnlyList<Check> checks)
    {
        // A fraction with four decimals is a per cent with two.
        const decimal NearEnough = 0.02m;
        var broken = checks
            .Where(check =>
                check is { Control: Control.Return or Control.BenchmarkReturn, Status: CheckStatus.Break }
                && check.Theirs != 0
            )
            .ToList();
        var fractions = broken.FindAll(check => (check.Theirs * 100) - check.Ours is >= -NearEnough and <= NearEnough);
        if (fractions is [{ Theirs: { } example } first, ..] && 2 * fractions.Count >= broken.Count)
        {
            yield return new ReturnsSeemFractions(example, new PortfolioId(first.Subject));
        }
    }
}

[StoredAs("same-file-from-both", "ours", "theirs")]
internal sealed record SameFileFromBoth(string Ours, string Theirs) : Finding;

[StoredAs("no-price-moved", "file", "since")]
internal sealed record NoPriceMoved(string File, LocalDate Since) : Finding;

[StoredAs("no-flow-of-the-month", "file", "month")]
internal sealed record NoFlowOfTheMonth(string File, YearMonth Month) : Finding;

[StoredAs("rows-of-another-year", "file", "line", "date", "more")]
internal sealed record RowsOfAnotherYear(string File, int Line, LocalDate Date, int More) : Finding;

[StoredAs("returns-seem-fractions", "example", "portfolio")]
internal sealed record ReturnsSeemFractions(decimal Example, PortfolioId Portfolio) : Finding;
