using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>A month's fees and other expenses stay within a share of the opening value.</summary>
internal sealed class ExpenseControl : IControl
{
    public Control Control => Control.Expense;

    public bool IsAgainstManager => false;

    public bool ProvesCustodians => true;

    public IEnumerable<Check> Run(MonthFacts facts) =>
        facts.Fund.WithAccounts.Select(portfolio => CheckOf(portfolio, facts.Expenses[portfolio.Name]));

    private static Check CheckOf(Portfolio portfolio, Expenses expenses)
    {
        if (!expenses.IsOverLimit && expenses.Gap is { } gap)
        {
            return Check.NotRun(Control.Expense, portfolio.Name, gap);
        }

        // A refund is no expense, however large.
        return Check.Measured(Control.Expense, portfolio.Name, Math.Max(expenses.Total, 0), expenses.Limit) with
        {
            Faults = expenses.IsOverLimit
                ? [.. expenses.Items.Where(item => item.Amount > 0).Take(Check.MostFaults).Select(FaultOf)]
                : [],
        };
    }

    private static Fault FaultOf(Expense expense) =>
        new(
            FaultKind.Expense,
            expense.Account.Code,
            SecurityId.None,
            expense.Amount,
            null,
            expense.Provider,
            new CitedExpense(expense.Type, expense.Date, expense.Amount),
            [expense.Origin]
        );
}

[StoredAs("cited-expense", "type", "date", "amount")]
internal sealed record CitedExpense(string Type, LocalDate Date, decimal Amount) : Finding;
