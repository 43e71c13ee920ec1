using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>One account's opening quantities and transactions against its closing quantities.</summary>
/// <param name="Account">Which.</param>
/// <param name="Faults">One for each quantity that does not roll forward.</param>
/// <param name="Gap">What kept any from being tried.</param>
internal sealed record QuantityRoll(AccountId Account, IReadOnlyList<Fault> Faults, Gap? Gap)
{
    /// <summary>The securities that have changed their code, and roll forward under the two.</summary>
    public IReadOnlyList<Alignment> CodesChanged { get; init; } = [];

    /// <summary>
    /// Without the faults that only undo last month's: the transaction that was lacking then has come late.
    /// </summary>
    public QuantityRoll WithoutLateBookings(CustodianBooks books, ExceptionIds ids)
    {
        bool Mends(QuantityDoesNotRoll? now) =>
            now is not null
            && ids.LastMonth(Topic.Quantity, Account.Code, now.Security.Code) is { OurError: 0, ValueEffect: 0 } last
            && last.Detail?.Part<QuantityDoesNotRoll>()?.Excess() == -now.Excess()
            && books
                .Trades.Moving(Account, BookingBasis.Trade)
                .Any(trade =>
                    trade.Security == now.Security && (trade.TradeDate <= books.Period.Opening || trade.IsCancellation)
                );
        return ids.HasAny
            ? this with
            {
                Faults = [.. Faults.Where(fault => !Mends(fault.Detail as QuantityDoesNotRoll))],
            }
            : this;
    }

    public static QuantityRoll Of(Fund fund, CustodianBooks books, AccountId account)
    {
        if (IsUnlisted(fund, books.Opening, account) || IsUnlisted(fund, books.Closing, account))
        {
            return new(account, [], new Gap(MissingInput.Holdings, new NoHoldingsToRoll()));
        }

        var held = books.Closing.Holdings.GetValueOrDefault(account)
            ?? books.Opening.Holdings.GetValueOrDefault(account);
        if (held is null)
        {
            return new(account, [], null);
        }

        return books.Trades.Covers(account, held.Source.Provider)
            ? Roll(books, account, held)
            : new(account, [], new Gap(MissingInput.Transactions, new NoTransactionsToRoll()));
    }

    /// <summary>Whether an account that may be worth something has no list of holdings.</summary>
    public static bool IsUnlisted(Fund fund, Snapshot snapshot, AccountId account) =>
        !snapshot.Holdings.ContainsKey(account)
        && fund.IsOpen(account, snapshot.Date)
        && snapshot.ValueOf(Holder.Account(account))?.Amount != 0;

    private static QuantityRoll Roll(CustodianBooks books, AccountId account, AccountHoldings held)
    {
        using var side = PartyHoldings.Of(
            account,
            books.Closing.Holdings.GetValueOrDefault(account),
            books.Opening,
            books.Trades
        );
        var (opening, closing) = (side.LastMonthsIndex, side.Index);
        var moves = books
            .Trades.Moving(account, held.Source.Basis)
            .ToLookup(trade => held.Symbols.Number(trade.Security.Code));
        var faults = new List<Fault>();
        Gap? gap = null;
        foreach (var symbol in closing.Securities.Union(opening.Securities).Union(moves.Select(trades => trades.Key)))
        {
            var before = opening.QuantityOf(symbol);
            var after = closing.QuantityOf(symbol);
            var traded = moves.Contains(symbol) ? moves[symbol].Sum(trade => trade.Quantity) : 0;
            if (before + traded - after == 0)
            {
                continue;
            }

            var security = new SecurityId(held.Symbols[symbol]);
            var was = opening.Find(symbol);
            var now = closing.Find(symbol);
            if (ChangesWithoutTransactions(now ?? was, security))
            {
                continue;
            }

            if (before is not { } opened || after is not { } closed)
            {
                gap = new Gap(MissingInput.Holdings, new NoQuantitiesToRoll());
                continue;
            }

            var detail = new QuantityDoesNotRoll(account, security, opened, traded, closed);
            List<Origin> rows = [.. was?.Origins ?? [], .. OriginsOf(moves[symbol]), .. now?.Origins ?? []];
            faults.Add(
                new Fault(
                    FaultKind.QuantityRoll,
                    account.Code,
                    security,
                    closed,
                    opened + traded,
                    held.Source.Provider,
                    detail,
                    rows
                )
            );
        }

        var changes =
            faults.Count > 0
                ? side.CodesChanged()
                    .FindAll(change => side.RolledQuantity(change.Theirs.Security) == change.Theirs.Quantity)
                : [];
        var followed = changes.SelectMany(change => new[] { change.Ours.Security, change.Theirs.Security }).ToHashSet();
        return new(
            account,
            [.. faults.Where(fault => !followed.Contains(fault.Security)).OrderBy(fault => fault.Security)],
            gap
        )
        {
            CodesChanged = changes.ConvertAll(change =>
                Alignment.Of(account, change.Kind, change.Theirs, null) with
                {
                    Ours = AlignedSide.Of(change.Theirs.Rows) with
                    {
                        Codes = [change.Ours.Security.Code, change.Theirs.Security.Code],
                        Origins = [.. change.Ours.Origins, .. change.Theirs.Origins],
                    },
                }
            ),
        };
    }

    private static bool ChangesWithoutTransactions(Position? position, SecurityId security)
    {
        var assetClass = position?.First.AssetClass ?? "";
        return AssetClasses.IsCash(assetClass, security) || assetClass == AssetClasses.Accrual;
    }

    private static IEnumerable<Origin> OriginsOf(IEnumerable<Transaction> trades) =>
        trades.Select(trade => trade.Origin);
}

[StoredAs("no-holdings-to-roll")]
internal sealed record NoHoldingsToRoll : Finding;

[StoredAs("no-transactions-to-roll")]
internal sealed record NoTransactionsToRoll : Finding;

[StoredAs("no-quantities-to-roll")]
internal sealed record NoQuantitiesToRoll : Finding;

[StoredAs("quantity-does-not-roll", "account", "security", "opened", "traded", "closed")]
internal sealed record QuantityDoesNotRoll(
    AccountId Account,
    SecurityId Security,
    decimal Opened,
    decimal Traded,
    decimal Closed
) : Finding
{
    public decimal Excess() => Closed - Opened - Traded;
}
