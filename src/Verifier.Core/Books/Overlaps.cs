using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Books;

/// <summary>
/// Sees to it that what two files share is counted once. Only the rows of <paramref name="month"/> can stop a run.
/// </summary>
internal sealed class Overlaps(YearMonth? month)
{
    private readonly List<Problem> problems = [];

    public List<Finding> Remarks { get; } = [];

    /// <exception cref="RefusalException">Two files have a row of the month alike, and nothing shows whether it is one
    /// or two.</exception>
    public List<FileBook> Once(IEnumerable<FileBook> books)
    {
        var kept = WithoutTwins(books);
        var sendersOfSeveral = kept.ToLookup(book => (book.Source.Party, book.Source.Provider, book.Source.Kind))
            .Where(same => same.Count() > 1);
        foreach (var sender in sendersOfSeveral)
        {
            CheckHoldings([.. sender]);
            CheckCorrections(sender);
            var earlier = new Dictionary<Figures, List<Row>>();
            foreach (var book in sender)
            {
                kept[kept.IndexOf(book)] = WithoutSharedRows(book, earlier);
            }
        }

        return problems.Count > 0 ? throw new RefusalException(problems) : kept;
    }

    // Two custodians can each book half of a transfer on the portfolio.
    private static bool MayBeOtherMoney(FileBook one, FileBook other) =>
        one.Source is { Party: Party.Custodian, Kind: InputKind.Flows }
        && one.Source.Provider != other.Source.Provider
        && one.File != other.File
        && one.Flows.All(flow => flow.Holder.IsPortfolio);

    private static IEnumerable<Row> RowsOf(FileBook book)
    {
        Row RowOf(object record, Origin origin, Figures figures) =>
            new(record, origin, book.References.GetValueOrDefault(origin.Line, ""), figures);

        return
        [
            .. book.Flows.Select(flow => RowOf(flow, flow.Origin, Figures.Of(flow))),
            .. book.Transactions.Select(trade => RowOf(trade, trade.Origin, Figures.Of(trade))),
            .. book.Cash.Select(entry => RowOf(entry, entry.Origin, Figures.Of(entry))),
        ];
    }

    private static IEnumerable<(int Security, decimal? Quantity)> PositionsOf(HoldingGroup group) =>
        group
            .Rows.Select(row => group.Table[row])
            .Select(holding => (holding.Security, holding.Quantity.Value ?? holding.Value.Value));

    /// <summary>A file that two patterns match, or that came twice under two names or in two formats.</summary>
    private List<FileBook> WithoutTwins(IEnumerable<FileBook> books)
    {
        var kept = new List<FileBook>();
        foreach (var book in books)
        {
            var twin = kept.Find(other => AreTwins(book, other));
            if (twin is null)
            {
                kept.Add(book);
            }
            else if (twin.File != book.File)
            {
                Remarks.Add(new FileCameTwice(book.File, twin.File));
            }
        }

        return kept;
    }

    private static bool AreTwins(FileBook one, FileBook other)
    {
        var areOfOneKind = one.Source.Party == other.Source.Party && one.Source.Kind == other.Source.Kind;
        if (!areOfOneKind || one.Count == 0 || one.Count != other.Count || one.Total != other.Total)
        {
            return false;
        }

        if (MayBeOtherMoney(one, other) || HaveOtherReferences(one, other))
        {
            return false;
        }

        return Fingerprint.OfAmounts(other) is { } print && print == Fingerprint.OfAmounts(one);
    }

    private static bool HaveOtherReferences(FileBook one, FileBook other) =>
        one.Source.Provider == other.Source.Provider
        && new[] { one, other }.All(book =>
            book.References.Values.Count(reference => reference.Length > 0) == book.Count
        )
        && !one.References.Values.Intersect(other.References.Values).Any();

    // An account's holdings may be spread over files, such as securities and cash, but not told twice.
    private void CheckHoldings(List<FileBook> books)
    {
        var used = books.SelectMany(book => book.Holdings.Groups).Where(group => group.Date.ToYearMonth() == month);
        foreach (var ofAnAccount in used.GroupBy(group => (group.Date, group.Account)))
        {
            foreach (var (at, first) in ofAnAccount.Index())
            {
                if (ofAnAccount.Skip(at + 1).FirstOrDefault(other => AreMostlyTheSame(first, other)) is { } again)
                {
                    var objection = new HoldingsToldTwice(again.Account, again.Date, first.Table.File);
                    problems.Add(new Problem(again.Table.File, again.Table[again.Rows[0]].Line, null, objection));
                    return;
                }
            }
        }
    }

    private static bool AreMostlyTheSame(HoldingGroup one, HoldingGroup other) =>
        2 * PositionsOf(one).Intersect(PositionsOf(other)).Count() > Math.Min(one.Rows.Count, other.Rows.Count);

    // One reference with two amounts, in two files, may be a flow and its correction.
    private void CheckCorrections(IEnumerable<FileBook> books)
    {
        var flows = books.Where(book => book.Flows.Count > 0).SelectMany(RowsOf);
        var referenced = flows.Where(row => row.Reference.Length > 0 && row.Figures.Date.ToYearMonth() == month);
        foreach (var same in referenced.GroupBy(row => (row.Reference, row.Figures.Date, row.Figures.Holder)))
        {
            if (same.GroupBy(row => row.Origin.File).ToList() is not [var firstFile, .., var lastFile])
            {
                continue;
            }

            if (!lastFile.IntersectBy(firstFile.Select(row => row.Figures), row => row.Figures).Any())
            {
                var objection = new RowMayCorrectAnother(same.Key.Reference, firstFile.First().Origin);
                problems.Add(new Problem(lastFile.Key, lastFile.First().Origin.Line, null, objection));
            }
        }
    }

    private FileBook WithoutSharedRows(FileBook book, Dictionary<Figures, List<Row>> earlier)
    {
        var own = new List<Row>();
        var shared = new List<(Row Row, Row Twin)>();
        var unsure = new List<(Row Row, Row Twin)>();
        var taken = new HashSet<Row>();
        foreach (var row in RowsOf(book))
        {
            var alike = earlier.GetValueOrDefault(row.Figures, []).Where(other => !taken.Contains(other)).ToList();
            if (alike.Find(other => row.Reference.Length > 0 && other.Reference == row.Reference) is { } twin)
            {
                taken.Add(twin);
                shared.Add((row, twin));
                continue;
            }

            own.Add(row);
            unsure.AddRange(
                alike
                    .Where(other => row.Reference.Length == 0 || other.Reference.Length == 0)
                    .Take(1)
                    .Select(other => (row, other))
            );
        }

        foreach (var row in own)
        {
            earlier.TryAdd(row.Figures, []);
            earlier[row.Figures].Add(row);
        }

        Doubt(book, unsure.FindAll(pair => pair.Row.Figures.Date.ToYearMonth() == month));
        return shared.Count == 0 ? book : Keeping(book, own, shared);
    }

    private FileBook Keeping(FileBook book, List<Row> own, List<(Row Row, Row Twin)> shared)
    {
        var (row, twin) = shared[0];
        Remarks.Add(new RowsShared(book.File, shared.Count, row.Reference, row.Origin.Line, twin.Origin));
        var rest = book.Emptied(book.Currency);
        rest.Flows.AddRange(own.Select(one => one.Record).OfType<Flow>());
        rest.Transactions.AddRange(own.Select(one => one.Record).OfType<Transaction>());
        rest.Cash.AddRange(own.Select(one => one.Record).OfType<CashEntry>());
        return rest;
    }

    // No figure rests on cash entries, so a doubt about them does not stop the month.
    private void Doubt(FileBook book, List<(Row Row, Row Twin)> unsure)
    {
        if (unsure is not [var (row, twin), ..])
        {
            return;
        }

        var doubt = new RowMayBeRepeated(twin.Origin, unsure.Count);
        if (book.Source.Kind == InputKind.Cash)
        {
            Remarks.Add(new About(row.Origin.ToString(), doubt));
        }
        else
        {
            problems.Add(new Problem(book.File, row.Origin.Line, null, new RowIsOneOrTwo(doubt)));
        }
    }

    private sealed record Figures(LocalDate Date, Holder Holder, string What, decimal Size, decimal? Cash)
    {
        public static Figures Of(Flow flow) => new(flow.Date, flow.Holder, "", flow.Value.Amount, null);

        public static Figures Of(Transaction trade) =>
            new(
                trade.TradeDate,
                Holder.Account(trade.Account),
                trade.Security.Code,
                trade.Quantity,
                trade.Cash?.Amount
            );

        public static Figures Of(CashEntry entry) =>
            new(entry.Date, Holder.Account(entry.Account), entry.Value.Currency.Code, entry.Value.Amount, null);
    }

    private sealed record Row(object Record, Origin Origin, string Reference, Figures Figures);
}

[StoredAs("file-came-twice", "file", "twin")]
internal sealed record FileCameTwice(string File, string Twin) : Finding;

[StoredAs("rows-shared", "file", "count", "reference", "line", "twin")]
internal sealed record RowsShared(string File, int Count, string Reference, int Line, Origin Twin) : Finding;

[StoredAs("row-may-be-repeated", "twin", "such_rows")]
internal sealed record RowMayBeRepeated(Origin Twin, int SuchRows) : Finding;

internal sealed record HoldingsToldTwice(AccountId Account, LocalDate Date, string OtherFile) : Objection;

internal sealed record RowMayCorrectAnother(string Reference, Origin Other) : Objection;

internal sealed record RowIsOneOrTwo(RowMayBeRepeated Doubt) : Objection;
