using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>
/// In each account and currency, opening cash, transactions and flows lead to the custodian's closing cash.
/// </summary>
internal sealed class CashControl : IControl
{
    public Control Control => Control.Cash;

    public bool IsAgainstManager => false;

    public bool ProvesCustodians => true;

    public IEnumerable<Check> Run(MonthFacts facts) =>
        facts.Fund.WithAccounts.Select(portfolio => CheckOf(facts, portfolio));

    private static Check CheckOf(MonthFacts facts, Portfolio portfolio)
    {
        // Cash that is put right does not roll either, but that is no new fault.
        bool Mends(CashRoll roll) =>
            facts.Tolerances.IsRounding((roll.Gap + CashGaps.Carried(roll, facts.Ids)) * roll.Rate);

        var broken = facts
            .CashRolls.All.Where(roll =>
                portfolio.Accounts.Contains(roll.Account) && facts.CashRolls.Breaks(roll) && !Mends(roll)
            )
            .OrderByDescending(roll => Math.Abs(roll.Gap * roll.Rate))
            .ToList();
        if (broken is [var largest, ..])
        {
            var check = Check.Measured(
                Control.Cash,
                portfolio.Name,
                Rounding.To(largest.Gap * largest.Rate, 2),
                facts.Tolerances.Amount
            );
            return check with
            {
                Status = CheckStatus.Break,
                Faults = [.. broken.Take(Check.MostFaults).Select(FaultOf)],
            };
        }

        return facts.CashRolls.GapIn(portfolio) is { } gap
            ? Check.NotRun(Control.Cash, portfolio.Name, gap)
            : new Check(Control.Cash, portfolio.Name, CheckStatus.Agreed);
    }

    private static Fault FaultOf(CashRoll roll)
    {
        var expected = roll.Opening + roll.Moved;
        return new(
            FaultKind.CashRoll,
            roll.Account.Code,
            new SecurityId(roll.Currency.Code),
            roll.Closing,
            expected,
            roll.Provider,
            new CashDoesNotRoll(roll.Account, roll.Currency, expected, roll.Closing),
            [.. roll.Rows.Select(row => row.Origin)]
        );
    }
}
