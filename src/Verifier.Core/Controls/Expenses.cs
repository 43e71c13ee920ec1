using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>A fee or another expense, in base currency. What is paid out is positive.</summary>
internal sealed record Expense(
    AccountId Account,
    LocalDate Date,
    string Type,
    decimal Amount,
    string Provider,
    Origin Origin
)
{
    /// <summary>A flow is outside the return, which is gross. Any other expense lowers it.</summary>
    public bool IsAFlow { get; init; }

    /// <summary>False for cash that moved under a word that says nothing of what it was.</summary>
    public bool IsNamed { get; init; } = true;
}

/// <summary>A portfolio's fees and other expenses in the month, by its custodians' transactions and flows.</summary>
/// <param name="Items">The largest first.</param>
/// <param name="Limit">In base currency.</param>
/// <param name="Gap">Why they may not be all.</param>
internal sealed record Expenses(IReadOnlyList<Expense> Items, decimal Limit, Gap? Gap)
{
    /// <summary>Movements under unknown words count net, since they may be the two legs of one exchange.</summary>
    public decimal Total => Items.Where(item => item.IsNamed).Sum(item => item.Amount) + Math.Max(Unnamed, 0);

    public decimal Unnamed => Items.Where(item => !item.IsNamed).Sum(item => item.Amount);

    public decimal InTheReturn => Total - Items.Where(item => item.IsAFlow).Sum(item => item.Amount);

    /// <summary>Only complete transactions are tested.</summary>
    public bool IsOverLimit { get; private init; }

    public static Expenses In(MonthFacts facts, Portfolio portfolio)
    {
        var books = facts.Custodians;
        var accounts = books.OpenAccountsOf(facts.Fund, portfolio).ToList();
        var flows = books
            .Flows.Into(portfolio)
            .Where(flow =>
                flow.Holder == Holder.Portfolio(portfolio.Name) || accounts.Contains(flow.Holder.AsAccount()!)
            )
            .ToList();
        var items = flows
            .Where(flow => flow.Type == FlowType.Fee)
            .Select(flow => new Expense(
                flow.Holder.AsAccount() ?? AccountId.None,
                flow.Date,
                flow.Type.Code(),
                -flow.Value.Amount,
                flow.Provider,
                flow.Origin
            )
            {
                IsAFlow = true,
            })
            .ToList();

        Gap? gap = accounts.TrueForAll(account => books.Trades.AreComplete(books.ProviderOf(account)))
            ? null
            : new Gap(MissingInput.CompleteTransactions, new TransactionsNotComplete());
        var isTested = gap is null && facts.Fund.Runs(Control.Expense);
        var transferred = facts.FlowFindings.Select(finding => finding.BookedAs).ToHashSet();
        foreach (
            var trade in accounts
                .SelectMany(account => books.Trades.Moving(account, BookingBasis.Trade))
                .Where(trade => MayBeOne(trade) && !transferred.Contains(trade))
        )
        {
            if (flows.Find(flow => AccountCash.TellsOf(trade, flow, facts.Tolerances)) is { } told)
            {
                flows.Remove(told);
            }
            else if (trade.Cash?.Amount * RateOf(facts, trade) is { } cash)
            {
                items.Add(
                    new Expense(
                        trade.Account,
                        trade.TradeDate,
                        trade.Type,
                        Rounding.To(-cash, 2),
                        books.Trades.ProviderOf(trade) ?? "",
                        trade.Origin
                    )
                    {
                        IsNamed = trade.IsFee,
                    }
                );
            }
            else if (trade.IsFee || trade.Cash is not null)
            {
                gap ??= new Gap(MissingInput.MarketData, new ExpenseWithoutValue(trade.Origin));
            }
        }

        var ours = facts.Ours[portfolio];
        var capital = ours.Opening.Value.Amount != 0 ? ours.Opening.Value.Amount : ours.Closing.Value.Amount;
        var expenses = new Expenses(
            [.. items.OrderByDescending(item => item.Amount)],
            facts.Tolerances.ExpenseLimit(capital),
            gap
        );
        return expenses with { IsOverLimit = isTested && expenses.Total > expenses.Limit };
    }

    private static bool MayBeOne(Transaction trade) => trade.IsFee || (trade.IsUnnamedCash && !trade.IsIncome);

    private static decimal? RateOf(MonthFacts facts, Transaction trade) =>
        !trade.Currency.IsGiven
            ? 1
            : facts.Market.Rate(trade.Currency, facts.Custodians.Period.Closing).Value
                ?? facts
                    .CashRolls.All.FirstOrDefault(roll =>
                        roll.Currency == trade.Currency && roll.Rows.Any(row => row.Rate is not null)
                    )
                    ?.Rate;
}

[StoredAs("expense-without-value", "origin")]
internal sealed record ExpenseWithoutValue(Origin Origin) : Finding;
