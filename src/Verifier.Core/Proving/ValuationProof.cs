using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>What every account of a close is valued with.</summary>
internal sealed record ValuationSources(
    Vendors Vendors,
    Func<Currency, MarketRate?> MarketRate,
    FileHabits Habits,
    ExceptionIds Ids
)
{
    public PriceTests Tests { get; } = new();

    /// <summary>Null for a close with none before it.</summary>
    public UnmovedPrices? Unmoved { get; init; }
}

/// <summary>The custodians' values at one close, proved without the manager.</summary>
internal sealed class ValuationProof
{
    private readonly Dictionary<AccountId, AccountValuation> accounts = [];
    private readonly ILookup<AccountId, Misvaluation> faults;

    /// <param name="fund">Nothing is tested if it turns the control off.</param>
    /// <param name="close">The holdings to prove.</param>
    /// <param name="before">Last month's, if they are at hand.</param>
    /// <param name="sources">The market's figures.</param>
    /// <param name="income">The month's splits and dividends, where the close ends one that is being verified.</param>
    public ValuationProof(Fund fund, Snapshot close, Snapshot? before, ValuationSources sources, IncomeProof? income)
    {
        Sources = sources;
        var all = new List<Misvaluation>();
        foreach (var portfolio in fund.Runs(Control.Valuation) ? fund.WithAccounts : [])
        {
            var tested = new List<(AccountValuation, OddRates)>();
            foreach (var account in portfolio.Accounts.Where(close.Holdings.ContainsKey))
            {
                var held = close.Holdings[account];
                using var side = new PartyHoldings(held, before?.Holdings.GetValueOrDefault(account));
                var terms = new RowTerms(account, fund.BaseCurrency, fund.Tolerances)
                {
                    MarketRate = sources.MarketRate,
                    LastMonth = side.LastMonth,
                    ReportingRate =
                        held.Source.Currency is { } own && sources.MarketRate(own)?.Rate.Value is > 0 and var rate
                            ? rate
                            : 1,
                };
                accounts[account] = new AccountValuation(held, terms, sources, income);
                tested.Add((accounts[account], new OddRates(held)));
            }

            all.AddRange(MisvaluationIds.Give(portfolio.Name, tested, sources.Ids));
        }

        faults = all.ToLookup(fault => fault.Account);
    }

    public ValuationSources Sources { get; }

    /// <summary>Null for an account with no holdings.</summary>
    public AccountValuation? Of(AccountId account) => accounts.GetValueOrDefault(account);

    /// <summary>Each with the id of its exception.</summary>
    public IEnumerable<Misvaluation> FaultsIn(AccountId account) => faults[account];
}
