using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>Explains the month's market values, account by account.</summary>
internal sealed class ValueCauses(Fund fund, CustodianBooks custodians, ManagerBooks manager, Market market)
{
    private readonly Snapshot ours = custodians.Closing;
    private readonly Snapshot theirs = manager.Closing ?? Snapshot.Empty(custodians.Closing.Date);
    private readonly Dictionary<Currency, MarketRate?> marketRates = [];

    public static IReadOnlyList<CauseAmount> ByCause(IEnumerable<CauseGroup> groups)
    {
        var totals = groups.GroupBy(
            group => group.Cause,
            (cause, same) => new CauseAmount(cause, same.Sum(group => group.Amount ?? 0))
        );
        return [.. totals.OrderByDescending(total => Math.Abs(total.Amount))];
    }

    public AccountDifferences In(Portfolio portfolio, DifferenceTally tally)
    {
        var weItemise = Itemises(ours, portfolio, byDefault: true);
        var theyItemise = Itemises(theirs, portfolio, byDefault: theirs.Holdings.Count > 0);
        var matchers = new List<AccountMatcher>();
        var compared = new HashSet<AccountId>();
        var uncompared = new List<AccountId>();
        var quantitiesOnly = new HashSet<AccountId>();
        foreach (var account in portfolio.Accounts.Where(account => ours.Mentions(account) || theirs.Mentions(account)))
        {
            var evidence = EvidenceFor(account);

            // A side's positions are known if it lists them, or if it lists accounts and leaves this one out.
            var weLack = weItemise && !ours.Mentions(account);
            var theyLack = theyItemise && !theirs.Mentions(account);
            var oursAreKnown = evidence.Ours.Now is not null || weLack;
            var theirsAreKnown = evidence.Theirs.Now is not null || theyLack;
            if (oursAreKnown && theirsAreKnown)
            {
                matchers.Add(new AccountMatcher(portfolio.Name, account, evidence));
                compared.Add(account);
                if (evidence.HasQuantitiesOnly)
                {
                    quantitiesOnly.Add(account);
                }
            }
            else if (weLack || theyLack)
            {
                uncompared.Add(account);
                tally.Add(WholeAccount(portfolio, account, lackedBy: weLack ? Party.Custodian : Party.Manager));
            }
            else
            {
                uncompared.Add(account);
                tally.Add(OwnRowCauses.In(portfolio.Name, account, evidence));
            }
        }

        var accounts = new AccountDifferences(tally, compared, uncompared, quantitiesOnly);
        accounts.Match(matchers);
        return accounts;
    }

    public PositionDifference? Remainder(Portfolio portfolio, decimal amount) =>
        new Remainders(fund, ours, theirs).Of(portfolio, amount);

    // A side that only states the portfolio's total does not lack an account by being silent about it.
    private bool Itemises(Snapshot side, Portfolio portfolio, bool byDefault)
    {
        if (portfolio.Accounts.Any(side.Mentions))
        {
            return true;
        }

        bool StatesTotalOf(Portfolio whole) => side.ValueOf(Holder.Portfolio(whole.Name)) is not null;
        var statesOnlyAParent = side.Holdings.Count == 0 && fund.Above(portfolio).Any(StatesTotalOf);
        return byDefault && !StatesTotalOf(portfolio) && !statesOnlyAParent;
    }

    private AccountEvidence EvidenceFor(AccountId account)
    {
        var held = ours.Holdings.GetValueOrDefault(account);
        var ourSide = new PartyHoldings(held, custodians.Opening.Holdings.GetValueOrDefault(account));
        var theirSide = new PartyHoldings(
            theirs.Holdings.GetValueOrDefault(account),
            manager.Opening?.Holdings.GetValueOrDefault(account)
        );
        return new AccountEvidence(fund.BaseCurrency, fund.Tolerances, ourSide, theirSide)
        {
            Transactions = TransactionsOf(account, held),
            Unsettled = UnsettledIn(account),
            MarketRate = MarketRateOf,
        };
    }

    private ILookup<SecurityId, Transaction>? TransactionsOf(AccountId account, AccountHoldings? held) =>
        held is not null && custodians.Trades.Covers(account, held.Source.Provider)
            ? custodians.Trades.Moving(account, held.Source.Basis).ToLookup(trade => trade.Security)
            : null;

    private ILookup<SecurityId, Transaction> UnsettledIn(AccountId account)
    {
        var ourTrades = custodians.Trades.Unsettled(account).ToList();
        var onlyTheirs = manager
            .Trades.Unsettled(account)
            .Without(ourTrades, trade => (trade.Security, trade.Quantity));
        return ourTrades.Concat(onlyTheirs).ToLookup(trade => trade.Security);
    }

    // Accounts are matched side by side, and the market is for one thread at a time.
    private MarketRate? MarketRateOf(Currency currency)
    {
        lock (marketRates)
        {
            if (!marketRates.TryGetValue(currency, out var rate))
            {
                rate = marketRates[currency] = market.FreshRate(currency, ours.Date);
            }

            return rate;
        }
    }

    private IEnumerable<PositionDifference> WholeAccount(Portfolio portfolio, AccountId account, Party lackedBy)
    {
        var side = lackedBy == Party.Custodian ? theirs : ours;
        var holder = Holder.Account(account);
        if (side.ValueOf(holder)?.Amount is not { } value || fund.Tolerances.IsRounding(value))
        {
            return [];
        }

        var amount = lackedBy == Party.Custodian ? -value : value;
        var cause = new PositionCause(
            Cause.MissingAccount,
            amount,
            lackedBy,
            new AccountLacking(lackedBy, account),
            side.OriginsOf(holder)
        );
        return [new PositionDifference(portfolio.Name, account, SecurityId.None, "", [], [], [cause])];
    }
}
