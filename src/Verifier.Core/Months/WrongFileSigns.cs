using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Months;

/// <summary>Signs that a file which reads well is not the one that should have come. None proves it, so each is a remark.</summary>
internal static class WrongFileSigns
{
    public static IEnumerable<string> Of(MonthFacts facts, YearMonth month, Delivery delivery, IReadOnlyList<Check> checks) =>
    [
        .. Unmoved(facts.Custodians.Opening, facts.Custodians.Closing),
        .. facts.Manager is { Opening: { } opening, Closing: { } closing } ? Unmoved(opening, closing) : [],
        .. delivery.Current.Where(book => !book.Source.IsHistory).SelectMany(book => OfAnotherYear(book, month, delivery)),
        .. OldFlows(month, delivery),
        .. OutByAHundred(checks),
    ];

    /// <summary>Files with the same bytes could only agree.</summary>
    public static IEnumerable<Remark> SameForBothParties(IEnumerable<InputSummary> files) =>
        from same in files.Where(file => file is { IsOpening: false, Source.Kind: InputKind.Holdings or InputKind.Values, Rows: > 0 }).GroupBy(file => file.Sha256)
        let ours = same.FirstOrDefault(file => file.Source.Party == Party.Custodian)
        let theirs = same.FirstOrDefault(file => file.Source.Party == Party.Manager)
        where ours is not null && theirs is not null
        select new Remark(
            RemarkKind.SameFile, $"{ours.File} and {theirs.File} are the same, byte for byte. If one was saved under the other's name, nothing in it has been verified.")
        {
            Subjects = [ours.Source.Provider],
        };

    // Cash and unlisted assets may well stand still, so only what has a price of its own counts.
    private static IEnumerable<string> Unmoved(Snapshot opening, Snapshot closing) =>
        from file in closing.Holdings.Values.SelectMany(held => held.Groups.Select(rows => (Held: held, Group: rows))).GroupBy(one => one.Group.Table)
        where file.All(one => one.Held.Value is not null && one.Held.Value == opening.Holdings.GetValueOrDefault(one.Group.Account)?.Value)
            && file.Any(one => one.Group.Rows.Exists(row => file.Key[row].Price.Value is not (null or 1)))
        select $"{file.Key.File}: every account is worth exactly what it was on {Say.Date(opening.Date)}, as if no price had moved. It may be last month's holdings under a new date.";

    private static IEnumerable<string> OldFlows(YearMonth month, Delivery delivery) =>
        delivery.Current.Where(book => book is { Source.IsHistory: false, Flows.Count: > 0 } && book.Flows.TrueForAll(flow => flow.Date.ToYearMonth() < month))
            .Select(book => $"{book.File}: no row is of {Say.Month(month)}, so it is taken that no money moved. It may be an earlier month's file.");

    private static IEnumerable<string> OfAnotherYear(FileBook book, YearMonth month, Delivery delivery)
    {
        // A file may repeat the year so far, or tell of the weeks to come.
        bool IsFar(LocalDate date) => date.Year != month.Year && Math.Abs(((date.Year - month.Year) * 12) + date.Month - month.Month) >= 11;
        var far = DatedRows(book).Where(row => IsFar(row.Date)).ToList();
        var toldBefore = far.Count == 0 ? [] : delivery.Earlier.Where(other => other.Source == book.Source).SelectMany(DatedRows).Select(row => row.Date).ToHashSet();
        if (far.FindAll(row => !toldBefore.Contains(row.Date)) is [var first, ..] stray)
        {
            yield return $"{book.File}: line {first.Line} is dated {Say.Date(first.Date)}, in another year, and is not in this month's figures"
                + $"{(stray.Count > 1 ? $"; nor are {Say.Number(stray.Count - 1)} more such" : "")}. The year may be mistyped.";
        }
    }

    private static IEnumerable<(LocalDate Date, int Line)> DatedRows(FileBook book) =>
        book.Flows.Select(flow => (flow.Date, flow.Origin.Line))
            .Concat(book.Transactions.Select(trade => (trade.TradeDate, trade.Origin.Line)))
            .Concat(book.Values.Select(value => (value.Date, value.Origin.Line)))
            .Concat(book.Holdings.Groups.Where(group => group.Date != HoldingTable.Undated).Select(group => (group.Date, group.Table[group.Rows[0]].Line)));

    private static IEnumerable<string> OutByAHundred(IReadOnlyList<Check> checks)
    {
        // A fraction with four decimals is a per cent with two.
        const decimal NearEnough = 0.02m;
        var broken = checks.Where(check => check is { Control: Control.Return or Control.BenchmarkReturn, Status: CheckStatus.Break, Ours: not null, Theirs: not (null or 0) }).ToList();
        if (broken.FindAll(check => Math.Abs((check.Theirs!.Value * 100) - check.Ours!.Value) <= NearEnough) is [var first, ..] fractions && 2 * fractions.Count >= broken.Count)
        {
            yield return $"The manager's returns are ours divided by 100, as {Say.Plain(first.Theirs)} is for {first.Subject}, so they seem to be fractions. "
                + "If they are, give their source a layout with scale: {return_pct: 100}.";
        }
    }
}
