using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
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
        List<(decimal Gap, Fault Fault)> broken =
        [
            .. facts
                .CashGaps.Broken.Where(roll => portfolio.Accounts.Contains(roll.Account))
                .Select(roll => (roll.Gap * roll.Rate, FaultOf(roll))),
            .. facts
                .CashGaps.OfStatements.Where(bank => portfolio.Accounts.Contains(bank.Balances.Account))
                .Select(bank => (bank.Gap * bank.Balances.Rate, FaultOf(bank))),
        ];
        if (broken.OrderByDescending(one => Math.Abs(one.Gap)).ToList() is [var largest, ..] largestFirst)
        {
            var check = Check.Measured(
                Control.Cash,
                portfolio.Name,
                Rounding.To(largest.Gap, 2),
                facts.Tolerances.Amount
            );
            return check with
            {
                Status = CheckStatus.Break,
                Faults = [.. largestFirst.Take(Check.MostFaults).Select(one => one.Fault)],
            };
        }

        return facts.CashRolls.GapIn(portfolio) is { } gap
            ? Check.NotRun(Control.Cash, portfolio.Name, gap)
            : new Check(Control.Cash, portfolio.Name, CheckStatus.Agreed);
    }

    private static Fault FaultOf(BankProof bank)
    {
        var cash = bank.Balances;
        return new(
            FaultKind.BankStatement,
            cash.Account.Code,
            new SecurityId(cash.Currency.Code),
            cash.Closing,
            bank.Detail.Expected,
            cash.Provider,
            bank.Detail,
            [.. bank.Evidence]
        );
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
