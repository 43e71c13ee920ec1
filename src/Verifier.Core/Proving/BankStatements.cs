using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>A bank's entries for one account and currency, beside the custodian's balances.</summary>
/// <param name="Balances">The custodian's.</param>
/// <param name="Entries">The bank's, in the month.</param>
/// <param name="InTransit">What changed the custodian's cash and has not reached the bank.</param>
internal sealed record BankProof(CashRoll Balances, IReadOnlyList<CashEntry> Entries, decimal InTransit)
{
    /// <summary>
    /// False where the manager sent the entries. They may then be its own, and are no second witness.
    /// </summary>
    public bool IsIndependent { get; init; }

    public decimal Net { get; } = Entries.Sum(entry => entry.Value.Amount);

    /// <summary>The custodian's closing cash less what the bank's entries lead to.</summary>
    public decimal Gap => Balances.Closing - Balances.Opening - Net - InTransit;

    public CashMissesStatement Detail =>
        new(Balances.Account, Balances.Currency, Balances.Closing - Gap, Balances.Closing);

    public IEnumerable<Origin> Evidence =>
        Balances.Rows.Select(row => row.Origin).Append(Entries[0].Origin).Append(Entries[^1].Origin).Distinct();
}

/// <summary>Holds the entries of the banks' statements against the custodians' cash.</summary>
internal sealed class BankStatements
{
    private readonly Tolerances tolerances;
    private readonly List<BankProof> proofs = [];

    public BankStatements(Fund fund, Delivery delivery, CustodianBooks books, CashRolls rolls)
    {
        tolerances = fund.Tolerances;
        var accounts = fund.Accounts.ToHashSet();
        var statements = (
            from party in fund.Runs(Control.Cash) ? (Party[])[Party.Custodian, Party.Manager] : []
            from same in EntriesOf(delivery.From(party).Of(InputKind.Cash), books).GroupBy(entry => entry.Account)
            select (Account: same.Key, Entries: same, IsIndependent: party != Party.Manager)
        ).DistinctBy(statement => statement.Account);
        foreach (var (account, entries, isIndependent) in statements)
        {
            if (
                accounts.Contains(account)
                && rolls.IsListed(account)
                && rolls.CashOf(account) is { HasAllBalances: true } cash
            )
            {
                var currencies = entries.GroupBy(entry => entry.Value.Currency.Or(fund.BaseCurrency));
                proofs.AddRange(
                    currencies.Select(some =>
                        ProofOf(cash, some.Key, [.. some], rolls) with
                        {
                            IsIndependent = isIndependent,
                        }
                    )
                );
            }
            else
            {
                Unplaced.Add(account);
            }
        }
    }

    public IReadOnlyList<BankProof> All => proofs;

    /// <summary>The accounts that have entries, and no custodian's cash to hold them against.</summary>
    public List<AccountId> Unplaced { get; } = [];

    public bool Breaks(BankProof proof) => !tolerances.IsRounding(proof.Gap * proof.Balances.Rate);

    public BankProof? Of(CashRoll roll) =>
        proofs.Find(proof => proof.Balances.Account == roll.Account && proof.Balances.Currency == roll.Currency);

    private static IEnumerable<CashEntry> EntriesOf(Delivery files, CustodianBooks books)
    {
        var current = files.Current.SelectMany(book => book.Cash).ToList();

        // Last month's statement may end with entries that came after last month's close.
        var leftOver = files
            .Earlier.Where(book => !book.Source.IsHistory)
            .SelectMany(book => book.Cash)
            .Without(current, entry => (entry.Date, entry.Account, entry.Value));
        return current.Concat(leftOver).Where(entry => books.Trades.PeriodOf(entry.Account).Contains(entry.Date));
    }

    private BankProof ProofOf(AccountCash cash, Currency currency, List<CashEntry> entries, CashRolls rolls)
    {
        var proof = new BankProof(cash.BalancesIn(currency), entries, InTransit: 0);
        if (!Breaks(proof))
        {
            return proof;
        }

        // The bank may miss the cash by the very amount that the transactions do.
        var known = rolls.All.FirstOrDefault(roll => roll.Account == cash.Account && roll.Currency == currency)?.Gap
            ?? 0;
        var (rounding, candidates) = (tolerances.Amount / proof.Balances.Rate, cash.InTransit(currency));
        List<decimal> Leaving(decimal gap) =>
            Offsets.Against(gap - proof.Gap, rounding, candidates, amount => amount, _ => 0);
        return proof with { InTransit = (Leaving(0) is [_, ..] all ? all : Leaving(known)).Sum() };
    }
}

[StoredAs("cash-misses-statement", "account", "currency", "expected", "found")]
internal sealed record CashMissesStatement(AccountId Account, Currency Currency, decimal Expected, decimal Found)
    : Finding;
