using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>Finds the fund's accounts that the manager has under codes of its own, by what they hold.</summary>
internal static class AccountPairs
{
    private const decimal NearValue = 0.1m;
    private const int MostRowsTried = 2_000;

    /// <summary>The manager's files with the fund's codes, and what was paired.</summary>
    public static (Delivery Files, IReadOnlyList<Finding> Paired) Apply(
        Fund fund,
        YearMonth month,
        Snapshot ours,
        Delivery delivery
    )
    {
        var theirs = Snapshot.AtClose(delivery.From(Party.Manager).Current, month);
        var unknown = theirs?.Holdings.Keys.Except(fund.Accounts).Except(ours.Holdings.Keys).Order().ToList();
        if (theirs is null || unknown is not { Count: > 0 })
        {
            return (delivery, []);
        }

        var lacking = fund
            .Accounts.Where(account => ours.Holdings.ContainsKey(account) && !theirs.Mentions(account))
            .ToList();
        var fitting = (
            from their in unknown
            from our in lacking
            where HoldTheSame(ours.Holdings[our], theirs.Holdings[their])
            select (Ours: our, Theirs: their)
        ).ToList();
        var pairs = fitting
            .Where(pair => fitting.Count(other => other.Ours == pair.Ours || other.Theirs == pair.Theirs) == 1)
            .ToDictionary(pair => pair.Theirs, pair => pair.Ours);

        List<Finding> findings = pairs.Count == 0 ? [] : [new AccountsPaired([.. pairs.Values], [.. pairs.Keys])];
        if (
            lacking.Except(pairs.Values).ToList() is [_, ..] unpaired
            && unknown.Except(pairs.Keys).ToList() is [_, ..] strays
        )
        {
            findings.Add(new AccountsMayBeOne(unpaired, strays));
        }

        FileBook Recoded(FileBook book) =>
            pairs.Count > 0 && book.Source.Party == Party.Manager ? WithAccounts(book, pairs) : book;
        return (new Delivery([.. delivery.Current.Select(Recoded)], [.. delivery.Earlier.Select(Recoded)]), findings);
    }

    // Accounts that follow one index hold the same securities, but not the same amounts of them.
    private static bool HoldTheSame(AccountHoldings ours, AccountHoldings theirs)
    {
        if (
            ours.Value?.Amount is { } our
            && theirs.Value?.Amount is { } their
            && Math.Abs(our - their) > Math.Abs(our) * NearValue
        )
        {
            return false;
        }

        static List<decimal> SizesOf(AccountHoldings holdings)
        {
            using var index = new PositionIndex(holdings);
            var held = index.Securities.Where(security =>
                index.AssetClassOf(security) is not (AssetClasses.Accrual or AssetClasses.Derivative)
            );
            return
            [
                .. held.Select(security => index.QuantityOf(security) ?? index.ValueOf(security) ?? 0)
                    .OrderDescending()
                    .Take(MostRowsTried),
            ];
        }

        var (ourSizes, theirSizes) = (SizesOf(ours), SizesOf(theirs));
        var shared = ourSizes.Count - ourSizes.Without(theirSizes, size => size).Count;
        return 2 * shared > Math.Max(ourSizes.Count, theirSizes.Count);
    }

    private static FileBook WithAccounts(FileBook book, Dictionary<AccountId, AccountId> pairs)
    {
        AccountId Ours(AccountId account) => pairs.GetValueOrDefault(account, account);
        Holder OurHolder(Holder holder) => holder.AsAccount() is { } account ? Holder.Account(Ours(account)) : holder;

        if (
            book.Source.Kind
            is not (
                InputKind.Holdings
                or InputKind.Values
                or InputKind.Flows
                or InputKind.Transfers
                or InputKind.Transactions
            )
        )
        {
            return book;
        }

        var recoded = book.Emptied(book.Currency);
        var symbols = book.Holdings.Symbols;
        var numbers = pairs.ToDictionary(
            pair => symbols.Number(pair.Key.Code),
            pair => symbols.Number(pair.Value.Code)
        );
        for (var row = 0; row < book.Holdings.Count; row++)
        {
            var holding = book.Holdings[row];
            recoded.Holdings.Add(
                holding with
                {
                    Account = numbers.GetValueOrDefault(holding.Account, holding.Account),
                }
            );
        }

        recoded.Holdings.TakeSideTablesOf(book.Holdings);
        recoded.Values.AddRange(book.Values.Select(value => value with { Holder = OurHolder(value.Holder) }));
        recoded.Flows.AddRange(book.Flows.Select(flow => flow with { Holder = OurHolder(flow.Holder) }));
        recoded.Transactions.AddRange(book.Transactions.Select(trade => trade with { Account = Ours(trade.Account) }));
        return recoded;
    }
}

/// <summary>The two lists are in step.</summary>
[StoredAs("accounts-paired", "ours", "theirs")]
internal sealed record AccountsPaired(IReadOnlyList<AccountId> Ours, IReadOnlyList<AccountId> Theirs) : Finding;

[StoredAs("accounts-may-be-one", "ours", "theirs")]
internal sealed record AccountsMayBeOne(IReadOnlyList<AccountId> Ours, IReadOnlyList<AccountId> Theirs) : Finding;
