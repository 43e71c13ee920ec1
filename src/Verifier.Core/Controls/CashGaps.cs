using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>What is still missing from an account's cash or too much in it, with earlier months' gaps.</summary>
/// <param name="Id">That of its exception.</param>
/// <param name="Roll">This month's.</param>
/// <param name="Outstanding">In the cash's currency.</param>
internal sealed record CashGap(string Id, CashRoll Roll, decimal Outstanding)
{
    public CashDoesNotRoll Detail => new(Roll.Account, Roll.Currency, Roll.Closing - Outstanding, Roll.Closing);
}

/// <summary>Sorts the cash that does not roll, or that misses a bank's statement, by what accounts for it.</summary>
internal sealed class CashGaps
{
    private readonly CustodianProofs proofs;
    private readonly ExceptionIds ids;
    private readonly IReadOnlyList<FlowFinding> flows;
    private readonly Tolerances tolerances;

    public CashGaps(CustodianProofs proofs, IReadOnlyList<FlowFinding> flows, ExceptionIds ids, Tolerances tolerances)
    {
        (this.proofs, this.flows, this.ids, this.tolerances) = (proofs, flows, ids, tolerances);
        var unaccounted = Broken
            .Where(roll => !flows.Any(flow => flow.CashRoll == roll) && !proofs.Unlisted.Any(one => one.Roll == roll))
            .ToList();
        BorneOutByTheBank = unaccounted.FindAll(roll =>
            proofs.Statements.Of(roll) is { IsIndependent: true } bank && !proofs.Statements.Breaks(bank)
        );
        All =
        [
            .. from roll in proofs.Cash.All
            let isNew = unaccounted.Contains(roll) && !BorneOutByTheBank.Contains(roll)
            let outstanding = IsPutRight(roll) ? 0 : Carried(roll) + (isNew ? roll.Gap : 0)
            where !tolerances.IsRounding(outstanding * roll.Rate)
            select new CashGap(
                ids.Of(Topic.CashRoll, Party.Custodian, roll.Account.Code, roll.Currency.Code),
                roll,
                outstanding
            ),
        ];
        OfStatements =
        [
            .. proofs.Statements.All.Where(bank =>
                proofs.Statements.Breaks(bank) && !IsInTheRoll(bank) && !UndoesLastMonths(bank)
            ),
        ];
    }

    /// <summary>Those that nothing accounts for, with what earlier months left.</summary>
    public IReadOnlyList<CashGap> All { get; }

    /// <summary>The cash is as the bank has it, so it is the transactions that lack a movement.</summary>
    public IReadOnlyList<CashRoll> BorneOutByTheBank { get; }

    /// <summary>Cash that misses a bank's statement by something that the transactions do not show.</summary>
    public IReadOnlyList<BankProof> OfStatements { get; }

    /// <summary>The rolls that break. Cash that is put right does not roll either, but that is no new fault.</summary>
    public IEnumerable<CashRoll> Broken =>
        proofs.Cash.All.Where(roll => proofs.Cash.Breaks(roll) && !IsPutRight(roll) && !IsBookedLate(roll));

    /// <summary>What earlier months left missing or too much, in the cash's currency.</summary>
    public decimal Carried(CashRoll roll) =>
        ids.LastMonth(Topic.CashRoll, roll.Account.Code, roll.Currency.Code)?.Cash ?? 0;

    public string IdOf(BankProof bank) =>
        ids.Of(Topic.Statement, null, bank.Balances.Account.Code, bank.Balances.Currency.Code);

    private bool IsPutRight(CashRoll roll) =>
        proofs.Cash.Breaks(roll) && tolerances.IsRounding((roll.Gap + Carried(roll)) * roll.Rate);

    // The flow or the transaction that an earlier month lacked moves no cash now.
    private bool IsBookedLate(CashRoll roll) =>
        flows.Any(flow => flow.CashRoll == roll && flow.Nature == Nature.Reversal)
        || (
            proofs.Unlisted.Where(movement => movement.Roll == roll).ToList() is [_, ..] movements
            && movements.TrueForAll(movement => movement.IsMending)
        );

    private bool IsInTheRoll(BankProof bank) =>
        proofs.Cash.All.Any(roll =>
            proofs.Statements.Of(roll) == bank && tolerances.IsRounding((roll.Gap - bank.Gap) * roll.Rate)
        );

    private bool UndoesLastMonths(BankProof bank) =>
        ids.LastMonth(Topic.Statement, bank.Balances.Account.Code, bank.Balances.Currency.Code)?.Detail
            is CashMissesStatement last
        && tolerances.IsRounding((last.Found - last.Expected + bank.Gap) * bank.Balances.Rate);
}

[StoredAs("cash-does-not-roll", "account", "currency", "expected", "found")]
internal sealed record CashDoesNotRoll(AccountId Account, Currency Currency, decimal Expected, decimal Found) : Finding;
