using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>The exceptions about a custodian's cash and expenses.</summary>
internal static class CashExceptions
{
    public static void AddTo(DraftExceptions drafts, MonthFacts facts, Portfolio portfolio)
    {
        var cashApart = new CashApart(drafts);
        foreach (var gap in facts.CashGaps.All.Where(gap => portfolio.Accounts.Contains(gap.Roll.Account)))
        {
            AddCashGap(drafts, facts, portfolio, gap, cashApart);
        }

        foreach (var roll in facts.CashGaps.BorneOutByTheBank.Where(roll => portfolio.Accounts.Contains(roll.Account)))
        {
            var id = facts.Ids.OfThisMonth(Topic.Statement, roll.Account.Code, roll.Currency.Code);
            var left = facts.CashParts.Left(roll);
            var detail = new Several([
                new CashDoesNotRoll(roll.Account, roll.Currency, roll.Closing - left, roll.Closing),
                new BankBearsOutCash(),
                new MovementNotListed(roll.Currency, left),
            ]);
            AddInDoubt(drafts, portfolio, id, roll, left, detail, facts.Proofs.Statements.Of(roll)?.Evidence ?? []);
        }

        foreach (
            var bank in facts.CashGaps.OfStatements.Where(bank => portfolio.Accounts.Contains(bank.Balances.Account))
        )
        {
            AddInDoubt(
                drafts,
                portfolio,
                facts.CashGaps.IdOf(bank),
                bank.Balances,
                bank.Gap,
                bank.Detail,
                bank.Evidence
            );
        }

        if (facts.Expenses[portfolio.Name] is { IsOverLimit: true } expenses)
        {
            AddExpenses(drafts, facts, portfolio, expenses);
        }
    }

    private static void AddCashGap(
        DraftExceptions drafts,
        MonthFacts facts,
        Portfolio portfolio,
        CashGap gap,
        CashApart cashApart
    )
    {
        var roll = gap.Roll;
        var error = Rounding.To(gap.Outstanding * roll.Rate, 2);
        var inTheirCash = drafts.Find(gap.Id)?.Item;
        var isShared =
            inTheirCash is null
            && facts.AccountsOf(portfolio).Compared.Contains(roll.Account)
            && !cashApart.Has(roll.Account, roll.Currency);
        var draft = drafts.Add(
            new ExceptionItem(
                gap.Id,
                portfolio.Name,
                Cause.CashGap,
                Nature.Error,
                isShared ? Blame.Both : Blame.Custodian,
                Math.Abs(error),
                inTheirCash?.ValueEffect ?? 0
            )
            {
                Account = roll.Account,
                Security = roll.Rows is [var row, ..] ? row.Security : SecurityId.None,
                Name = roll.Rows is [var named, ..] ? named.Name : "",
                Currency = roll.Currency,
                Cash = gap.Outstanding,
                OurError = error,
                TheirError = isShared ? error : 0,
                Custodians = [roll.Provider],
                Detail = gap.Detail,
                Evidence =
                [
                    .. roll
                        .Rows.Select(one => one.Origin)
                        .Union(inTheirCash?.Evidence ?? [])
                        .Take(ExceptionItem.MostOrigins),
                ],
            }
        );
        draft.Controls.UnionWith(facts.CashParts.Left(roll) != 0 ? [Control.Cash] : []);
    }

    private static void AddInDoubt(
        DraftExceptions drafts,
        Portfolio portfolio,
        string id,
        CashRoll cash,
        decimal gap,
        Finding detail,
        IEnumerable<Origin> evidence
    )
    {
        var amount = Rounding.To(gap * cash.Rate, 2);
        var draft = drafts.Find(id)
            ?? drafts.Add(
                new ExceptionItem(id, portfolio.Name, Cause.CashGap, Nature.Open, null, Math.Abs(amount), 0)
                {
                    Account = cash.Account,
                    Currency = cash.Currency,
                    Custodians = [cash.Provider],
                    Detail = detail,
                    Evidence = [.. evidence.Take(ExceptionItem.MostOrigins)],
                }
            );
        draft.InDoubt = draft.IsOpen ? new Shift(0, amount, []) : Shift.None;
        draft.Controls.Add(Control.Cash);
    }

    // The fee may have been agreed, so nobody is shown to be wrong.
    private static void AddExpenses(DraftExceptions drafts, MonthFacts facts, Portfolio portfolio, Expenses expenses)
    {
        var largest = expenses.Items[0];
        var draft = drafts.Add(
            new ExceptionItem(
                facts.Ids.OfThisMonth(Topic.Expense, portfolio.Name.Code),
                portfolio.Name,
                Cause.Expense,
                Nature.Open,
                null,
                expenses.Total,
                0
            )
            {
                Account = largest.Account,
                Custodians = largest.Provider.Length > 0 ? [largest.Provider] : [],
                Detail = new Several([
                    new ExpensesOverLimit(expenses.Total, expenses.Limit),
                    new CitedExpense(largest.Type, largest.Date, largest.Amount),
                ]),
                Evidence = [.. expenses.Items.Select(item => item.Origin).Take(ExceptionItem.MostOrigins)],
            }
        );
        draft.InDoubt = new Shift(0, -Math.Max(expenses.InTheReturn, 0), []);
        draft.Controls.Add(Control.Expense);
    }
}

[StoredAs("bank-bears-out-cash")]
internal sealed record BankBearsOutCash : Finding;

[StoredAs("expenses-over-limit", "total", "limit")]
internal sealed record ExpensesOverLimit(decimal Total, decimal Limit) : Finding;
