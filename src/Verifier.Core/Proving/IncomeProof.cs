using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>
/// The custodians' income and splits, proved against the market's events and their own accrued interest.
/// </summary>
internal sealed class IncomeProof
{
    private readonly Dictionary<AccountId, List<IncomeLine>> lines = [];
    private readonly Dictionary<AccountId, Dictionary<SecurityId, MissedSplit>> splits = [];
    private readonly Dictionary<AccountId, ILookup<SecurityId, MarketEvent>> marketSplits = [];
    private readonly Dictionary<AccountId, Gap> notProved = [];

    public IncomeProof(
        Fund fund,
        CustodianBooks books,
        Market market,
        Vendors vendors,
        CashRolls cash,
        ExceptionIds ids,
        IEnumerable<IncomeLine> carried
    )
    {
        var earlier = carried.ToLookup(line => line.Account);
        var hadSplits = ids.Earlier.Any(last => last.Detail is SplitNotFollowed);
        foreach (var account in fund.WithAccounts.SelectMany(portfolio => books.OpenAccountsOf(fund, portfolio)))
        {
            var provider = books.ProviderOf(account);
            var isComplete = books.Trades.AreComplete(provider);
            if (!vendors.HasEvents && !isComplete)
            {
                notProved[account] = new Gap(MissingInput.Events, new NoEventsOrCompleteTransactions());
            }
            else if (
                QuantityRoll.IsUnlisted(fund, books.Opening, account)
                || QuantityRoll.IsUnlisted(fund, books.Closing, account)
            )
            {
                notProved[account] = new Gap(MissingInput.Holdings, new NoHoldingsToRoll());
            }

            var isListed = books.Opening.Holdings.ContainsKey(account) || books.Closing.Holdings.ContainsKey(account);
            if (!isListed || (notProved.ContainsKey(account) && !earlier.Contains(account) && !hadSplits))
            {
                continue;
            }

            using var month = new AccountMonth(account, books, vendors);
            splits[account] = MissedSplits.In(month, ids);
            marketSplits[account] = month
                .Events.Where(one => one.Event.Type == EventType.Split)
                .ToLookup(one => one.Security, one => one.Event);

            // A file with no income at all may just leave it out, unless the cash shows that none came.
            var silenceCounts = new Lazy<bool>(() =>
                isComplete || books.Trades.ListsIncome(provider) || cash.RollsAsListed(account)
            );
            lines[account] = fund.Runs(Control.Income)
                ? new AccountIncome(month, fund, books, market).Prove(earlier[account], () => silenceCounts.Value)
                : [];
            if (!silenceCounts.Value && lines[account].Exists(line => line.Status == IncomeStatus.NotShown))
            {
                notProved[account] = new Gap(MissingInput.Transactions, new IncomeNotListed());
            }
        }
    }

    public IEnumerable<IncomeLine> All => lines.Values.SelectMany(ofAnAccount => ofAnAccount);

    /// <summary>What the next month has to follow up.</summary>
    public IReadOnlyList<IncomeLine> Outstanding =>
        [.. All.Where(line => line.Status is IncomeStatus.Awaited or IncomeStatus.Differs)];

    public IReadOnlyList<IncomeLine> In(AccountId account) => lines.GetValueOrDefault(account, []);

    public IEnumerable<IncomeLine> FaultsIn(AccountId account) =>
        In(account).Where(line => line.Status == IncomeStatus.Differs);

    /// <summary>Takes a line for paid, where the custodian's cash shows that it came.</summary>
    public void FoundInCash(IncomeLine line) =>
        lines[line.Account][lines[line.Account].IndexOf(line)] = line with { Status = IncomeStatus.InCashOnly };

    /// <summary>The month's splits in what the account held, under the custodian's codes.</summary>
    public ILookup<SecurityId, MarketEvent>? MarketSplitsIn(AccountId account) =>
        marketSplits.GetValueOrDefault(account);

    public IReadOnlyDictionary<SecurityId, MissedSplit> MissedSplitsIn(AccountId account) =>
        splits.GetValueOrDefault(account, []);

    /// <summary>Null if the income of all of the portfolio's own accounts was proved.</summary>
    public Gap? GapIn(Portfolio portfolio) =>
        portfolio.Accounts.Select(notProved.GetValueOrDefault).OfType<Gap>().FirstOrDefault();
}

[StoredAs("no-events-or-complete-transactions")]
internal sealed record NoEventsOrCompleteTransactions : Finding;

[StoredAs("income-not-listed")]
internal sealed record IncomeNotListed : Finding;
