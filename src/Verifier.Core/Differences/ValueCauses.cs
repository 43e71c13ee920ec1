using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>Explains the market values at one close, account by account.</summary>
internal sealed class ValueCauses
{
    private readonly Fund fund;
    private readonly ComparedClose close;
    private readonly ValuationProof valuation;
    private readonly Snapshot ours;
    private readonly Snapshot theirs;
    private readonly MatchingTerms terms;

    private readonly Dictionary<PortfolioId, AccountDifferences> accounts = [];
    private readonly Dictionary<PortfolioId, decimal> leftInHoldings = [];

    public ValueCauses(
        Fund fund,
        CloseTerms closeTerms,
        ValuationProof valuation,
        CarryForward? broughtForward,
        Func<AccountId, KnownOfAccount> known,
        DifferenceListener listener
    )
    {
        (this.fund, close, this.valuation, Log) = (fund, closeTerms.Close, valuation, closeTerms.Log);
        (ours, theirs) = (close.Ours, close.Theirs);
        var aligning = new AligningTerms(fund.BaseCurrency, fund.Tolerances, closeTerms.Sources.Habits, Log)
        {
            HandedOn = (broughtForward?.Pairs ?? []).ToLookup(pair => pair.Account),
        };
        terms = new MatchingTerms(aligning, closeTerms.Sources.Ids) { Known = known, Valuation = valuation };

        // Whether last month's differences have come back is judged on these.
        var watched = (broughtForward?.Differences ?? [])
            .SelectMany(open => open.Contributors)
            .Select(contributor => (contributor.Account, contributor.Security))
            .ToHashSet();

        // A parent's remainder is what its children leave.
        foreach (var portfolio in fund.ChildrenFirst)
        {
            accounts[portfolio.Name] = In(portfolio, new DifferenceTally(portfolio.Name, listener, watched));
            AddRemainder(portfolio);
        }
    }

    public AlignmentLog Log { get; }

    public AccountDifferences this[Portfolio portfolio] => accounts[portfolio.Name];

    /// <summary>
    /// The custodians' errors of valuation in the portfolio's own accounts, but for what aligning has explained.
    /// </summary>
    public IEnumerable<Misvaluation> MisvaluedIn(Portfolio portfolio) =>
        portfolio
            .Accounts.SelectMany(valuation.FaultsIn)
            .Where(fault => this[portfolio].Shared.GetValueOrDefault(fault.Account)?.Excuses(fault) != true);

    public List<ExceptionItem> Exceptions() =>
        [.. fund.Portfolios.SelectMany(portfolio => this[portfolio].Tally.Exceptions.Items(terms.Ids))];

    public static IReadOnlyList<CauseAmount> ByCause(IEnumerable<CauseGroup> groups)
    {
        var totals = groups.GroupBy(
            group => group.Cause,
            (cause, same) => new CauseAmount(cause, same.Sum(group => group.Amount ?? 0))
        );
        return [.. totals.OrderByDescending(total => Math.Abs(total.Amount))];
    }

    private AccountDifferences In(Portfolio portfolio, DifferenceTally tally)
    {
        var weItemise = Itemises(ours, portfolio, byDefault: true);
        var theyItemise = Itemises(theirs, portfolio, byDefault: theirs.Holdings.Count > 0);
        var matchers = new List<AccountMatcher>();
        var tradeComparisons = new List<TradeComparison>();
        var compared = new HashSet<AccountId>();
        var uncompared = new List<AccountId>();
        var quantitiesOnly = new HashSet<AccountId>();
        foreach (var account in portfolio.Accounts.Where(account => ours.Mentions(account) || theirs.Mentions(account)))
        {
            var evidence = close.EvidenceFor(fund, account) with { MarketRate = valuation.Sources.MarketRate };
            var trades = close.TradesIn(fund, account) is { } lists
                ? new TradeComparison(account, lists, evidence, terms)
                : null;
            if (trades is not null)
            {
                tradeComparisons.Add(trades);
            }

            // A side's positions are known if it lists them, or if it lists accounts and leaves this one out.
            var weLack = weItemise && !ours.Mentions(account);
            var theyLack = theyItemise && !theirs.Mentions(account);
            var oursAreKnown = evidence.Ours.Now is not null || weLack;
            var theirsAreKnown = evidence.Theirs.Now is not null || theyLack;
            if (oursAreKnown && theirsAreKnown)
            {
                matchers.Add(new AccountMatcher(portfolio.Name, account, evidence, terms, trades));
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
                tally.Add(OwnRowCauses.In(portfolio.Name, account, valuation.FaultsIn(account)));
            }
        }

        var differences = new AccountDifferences(tally, compared, uncompared, quantitiesOnly)
        {
            Trades = tradeComparisons,
        };
        var beforeMatching = tally.Amount;
        differences.Match(matchers);
        decimal HeldIn(Snapshot side) =>
            compared
                .Except(quantitiesOnly)
                .Sum(account => side.Holdings.GetValueOrDefault(account)?.Value?.Amount ?? 0);
        leftInHoldings[portfolio.Name] =
            quantitiesOnly.Count > 0 ? 0 : HeldIn(ours) - HeldIn(theirs) - (tally.Amount - beforeMatching);
        return differences;
    }

    private void AddRemainder(Portfolio portfolio)
    {
        if (close.ValueDifference(fund, portfolio) is { } difference)
        {
            var left = difference - fund.Family(portfolio).Sum(member => this[member].Tally.Amount);
            this[portfolio]
                .Tally.Add(
                    new Remainders(fund, ours, theirs, terms.Ids).Of(portfolio, left, leftInHoldings[portfolio.Name])
                );
        }
    }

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
        )
        {
            Exception = terms.Ids.Of(Topic.Account, lackedBy, account.Code),
        };
        return [new PositionDifference(portfolio.Name, account, SecurityId.None, "", [], [], [cause])];
    }
}
