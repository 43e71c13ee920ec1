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
    private readonly MonthFacts facts;
    private readonly CustodianProofs proofs;
    private readonly ExceptionIds ids;
    private readonly Tolerances tolerances;

    public CashGaps(MonthFacts facts)
    {
        (this.facts, proofs, ids, tolerances) = (facts, facts.Proofs, facts.Ids, facts.Tolerances);
        var parts = facts.CashParts;
        BorneOutByTheBank =
        [
            .. proofs.Cash.All.Where(roll =>
                parts.Left(roll) != 0
                && proofs.Statements.Of(roll) is { IsIndependent: true } bank
                && !proofs.Statements.Breaks(bank)
            ),
        ];
        All =
        [
            .. from roll in proofs.Cash.All
            let carried = parts.All.Any(part => part.Roll == roll && part.IsCarriedGap) ? 0 : parts.Carried(roll)
            let outstanding = carried + (BorneOutByTheBank.Contains(roll) ? 0 : parts.Left(roll))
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
        proofs.Cash.All.Where(roll => !tolerances.IsRounding((roll.Gap - Mended(roll)) * roll.Rate));

    /// <summary>
    /// The part of a roll's gap that puts an earlier month right: its cash, or a flow or a transaction that it lacked.
    /// </summary>
    public decimal Mended(CashRoll roll)
    {
        bool IsAReversal(CashPart part) =>
            facts.FlowFindings.Any(flow =>
                ReferenceEquals(flow.Difference, part.Flow) && flow.Nature == Nature.Reversal
            );
        return facts
            .CashParts.All.Where(part => part.Roll == roll && (part.IsMending || IsAReversal(part)))
            .Sum(part => part.Amount);
    }

    public string IdOf(BankProof bank) =>
        ids.Of(Topic.Statement, null, bank.Balances.Account.Code, bank.Balances.Currency.Code);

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
