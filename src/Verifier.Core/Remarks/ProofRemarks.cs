using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Remarks;

/// <summary>What the proofs noticed and could not judge.</summary>
internal static class ProofRemarks
{
    private const int MostNamed = 5;

    public static IEnumerable<Remark> Of(MonthFacts facts, Delivery delivery, IReadOnlyList<ExceptionItem> exceptions)
    {
        IEnumerable<Finding?> onFiles =
        [
            Unmoved(facts, exceptions),
            facts.Proofs.Statements.Unplaced is [_, ..] accounts ? new StatementsWithoutCash(accounts) : null,
            PricesOfNothingHeld(facts, delivery),
            IncomeLeftOut(facts),
        ];
        return
        [
            .. facts.Fund.WithAccounts.SelectMany(portfolio => OnExpenses(facts, portfolio)),
            .. onFiles.OfType<Finding>().Select(Remark.OnInput),
        ];
    }

    private static IEnumerable<Remark> OnExpenses(MonthFacts facts, Portfolio portfolio)
    {
        var expenses = facts.Expenses[portfolio.Name];
        var fees = expenses.Items.Where(item => item is { IsNamed: true, IsAFlow: false }).Sum(item => item.Amount);
        if (!facts.Tolerances.IsRounding(fees))
        {
            yield return new Remark(RemarkKind.Calculation, new FeesInTheReturn(portfolio.Name, fees));
        }

        // Money that comes in under such a word counts as a gain, though it may be the owner's.
        if (-expenses.Unnamed > facts.ValueLimitOf(portfolio))
        {
            List<string> types =
            [
                .. expenses
                    .Items.Where(item => item is { IsNamed: false, Amount: < 0 })
                    .Select(item => item.Type)
                    .Distinct()
                    .Take(MostNamed),
            ];
            yield return new Remark(
                RemarkKind.UnknownReceipts,
                new UnknownReceipts(portfolio.Name, -expenses.Unnamed, types)
            )
            {
                Subjects = [portfolio.Name.Code],
            };
        }
    }

    private static PricesUnmoved? Unmoved(MonthFacts facts, IReadOnlyList<ExceptionItem> exceptions)
    {
        var shownStale = exceptions
            .Where(item => item.Nature.IsReal() && item.Cause == Cause.StalePrice && item.Party != Blame.Manager)
            .ToList();
        var unmoved = facts.Proofs.Valuation.Sources.Unmoved;
        var rows = (unmoved?.Largest ?? []).ToLookup(row =>
            shownStale.Exists(item => item.Security == row.Security || !item.Security.IsGiven)
        );
        List<string> names =
        [
            .. rows[false].Select(row => row.Name.Length > 0 ? row.Name : row.Security.Code).Distinct().Take(MostNamed),
        ];
        return names.Count == 0 ? null : new PricesUnmoved((unmoved?.Count ?? 0) - rows[true].Count(), names);
    }

    private static PricesOfNothingHeld? PricesOfNothingHeld(MonthFacts facts, Delivery delivery)
    {
        var (securities, priced) = ValuationControl.CoverageOf(facts, facts.Fund.WithAccounts);
        return
            facts.Fund.Runs(Control.Valuation)
            && securities > 0
            && priced == 0
            && delivery.Of(InputKind.Prices).Current is [_, ..] books
            ? new([.. books.Select(book => book.File)])
            : null;
    }

    private static IncomeLeftOut? IncomeLeftOut(MonthFacts facts)
    {
        var accounts = facts
            .Fund.WithAccounts.SelectMany(portfolio => facts.AccountsOf(portfolio).Trades)
            .Where(trades => !trades.ComparesIncome);
        return accounts.Select(trades => trades.Account).ToList() is [_, ..] some ? new(some) : null;
    }
}

[StoredAs("fees-in-the-return", "portfolio", "amount")]
internal sealed record FeesInTheReturn(PortfolioId Portfolio, decimal Amount) : Finding;

[StoredAs("unknown-receipts", "portfolio", "amount", "types")]
internal sealed record UnknownReceipts(PortfolioId Portfolio, decimal Amount, IReadOnlyList<string> Types) : Finding;

[StoredAs("prices-unmoved", "rows", "largest")]
internal sealed record PricesUnmoved(int Rows, IReadOnlyList<string> Largest) : Finding;

[StoredAs("statements-without-cash", "accounts")]
internal sealed record StatementsWithoutCash(IReadOnlyList<AccountId> Accounts) : Finding;

[StoredAs("prices-of-nothing-held", "files")]
internal sealed record PricesOfNothingHeld(IReadOnlyList<string> Files) : Finding;

[StoredAs("income-left-out", "accounts")]
internal sealed record IncomeLeftOut(IReadOnlyList<AccountId> Accounts) : Finding;
