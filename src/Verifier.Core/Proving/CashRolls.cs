using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>Rolls forward the cash of each account whose transactions are complete.</summary>
internal sealed class CashRolls
{
    // Each choice of which types wait is tried.
    private const int MostTypes = 6;

    private readonly Fund fund;
    private readonly CustodianBooks books;
    private readonly Market market;
    private readonly Dictionary<AccountId, Gap> notRolled = [];
    private readonly List<CashRoll> rolls = [];

    public CashRolls(Fund fund, CustodianBooks books, Market market)
    {
        (this.fund, this.books, this.market) = (fund, books, market);
        var accounts = new List<AccountCash>();
        foreach (var portfolio in fund.Runs(Control.Cash) ? fund.WithAccounts : [])
        {
            foreach (var account in books.OpenAccountsOf(fund, portfolio))
            {
                if (WhyNot(portfolio, account) is { } gap)
                {
                    notRolled[account] = gap;
                    continue;
                }

                var cash = CashOf(account);
                if (cash.HasAllAmounts)
                {
                    accounts.Add(cash);
                }
                else
                {
                    notRolled[account] = new Gap(MissingInput.Transactions, new MovementsWithoutAmounts());
                }
            }
        }

        rolls.AddRange(
            accounts.GroupBy(cash => cash.Source.Provider).SelectMany(ofACustodian => BestOf([.. ofACustodian]))
        );
    }

    public IReadOnlyList<CashRoll> All => rolls;

    public bool Breaks(CashRoll roll) => !fund.Tolerances.IsRounding(roll.Gap * roll.Rate);

    /// <summary>None if all of the portfolio's own accounts were rolled.</summary>
    public Gap? GapIn(Portfolio portfolio) =>
        portfolio.Accounts.Select(notRolled.GetValueOrDefault).OfType<Gap>().FirstOrDefault();

    public bool WasRolled(AccountId account) => rolls.Exists(roll => roll.Account == account);

    /// <summary>
    /// Whether it has cash, and that rolls with such transactions as there are, though they need not be complete.
    /// </summary>
    public bool RollsAsListed(AccountId account) =>
        IsListed(account)
        && CashOf(account) is { HasAllAmounts: true } cash
        && BestOf([cash]) is var tried
        && tried.Exists(roll => roll.Rows.Count > 0)
        && !tried.Exists(Breaks);

    /// <summary>Whether its holdings are known at both ends of the month.</summary>
    public bool IsListed(AccountId account) =>
        (books.Closing.Holdings.ContainsKey(account) || books.Opening.Holdings.ContainsKey(account))
        && !QuantityRoll.IsUnlisted(fund, books.Opening, account)
        && !QuantityRoll.IsUnlisted(fund, books.Closing, account);

    /// <summary>For an account that is listed.</summary>
    public AccountCash CashOf(AccountId account)
    {
        var portfolio = fund.WithAccounts.First(one => one.Accounts.Contains(account));
        var flows = books
            .Flows.Into(portfolio)
            .Where(flow => flow.Holder == Holder.Account(account) || flow.Holder == Holder.Portfolio(portfolio.Name));
        return new AccountCash(fund, books, account, [.. flows], currency =>
            market.Rate(currency, books.Period.Closing).Value
        );
    }

    private Gap? WhyNot(Portfolio portfolio, AccountId account)
    {
        if (!books.Trades.AreComplete(books.ProviderOf(account)))
        {
            return new Gap(MissingInput.CompleteTransactions, new TransactionsNotComplete());
        }

        if (!IsListed(account))
        {
            return new Gap(MissingInput.Holdings, new NoHoldingsToRoll());
        }

        var isTheOnlyAccount = portfolio is { Accounts.Count: 1, Children.Count: 0 };
        var areUnplaced =
            (
                books.Flows.Names(portfolio)
                && !isTheOnlyAccount
                && books.Flows.Into(portfolio).Any(flow => flow.Holder.IsPortfolio)
            ) || books.Flows.IsOnlyToldAbove(portfolio);
        return areUnplaced ? new Gap(MissingInput.CustodianFigure, new FlowsNotByAccount()) : null;
    }

    // A custodian treats all transactions of one type alike, and nothing says how: the way that fits best is taken.
    private List<CashRoll> BestOf(List<AccountCash> accounts)
    {
        var types = accounts
            .SelectMany(cash => cash.TypesUnderWay)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Take(MostTypes)
            .ToList();
        var trials = Enumerable
            .Range(0, 1 << types.Count)
            .Select(choice => types.Where((_, at) => (choice & (1 << at)) != 0).ToHashSet())
            .Select(waiting => accounts.SelectMany(cash => cash.Roll(waiting)).ToList());
        return trials.MinBy(trial => (trial.Count(Breaks), trial.Sum(roll => Math.Abs(roll.Gap * roll.Rate)))) ?? [];
    }
}

[StoredAs("transactions-not-complete")]
internal sealed record TransactionsNotComplete : Finding;

[StoredAs("movements-without-amounts")]
internal sealed record MovementsWithoutAmounts : Finding;

[StoredAs("flows-not-by-account")]
internal sealed record FlowsNotByAccount : Finding;

/// <summary>Cash that moved for a trade or for income, and is in none of the custodian's transactions.</summary>
[StoredAs("movement-not-listed", "currency", "amount")]
internal sealed record MovementNotListed(Currency Currency, decimal Amount) : Finding;
