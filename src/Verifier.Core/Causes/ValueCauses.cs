using System.Collections.Concurrent;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Causes;

/// <summary>A portfolio's own differences, and how far its positions could be compared.</summary>
/// <param name="Tally">Those in its own accounts, and what is left of its difference.</param>
/// <param name="Compared">Accounts whose positions were held against each other.</param>
/// <param name="Uncompared">Accounts for which a side gives a value but no holdings.</param>
/// <param name="QuantitiesOnly">Accounts for which a side gives quantities but no values.</param>
internal sealed record AccountDifferences(
    DifferenceTally Tally, IReadOnlySet<string> Compared, IReadOnlyList<string> Uncompared, IReadOnlySet<string> QuantitiesOnly)
{
    /// <summary>Matches the accounts side by side.</summary>
    public void Match(IEnumerable<AccountMatcher> matchers) =>
        Partitioner.Create(matchers, EnumerablePartitionerOptions.NoBuffering).AsParallel().ForAll(matcher => Tally.Add(matcher.Differences(), Suspicion));

    /// <summary>How far a position differs beyond what is expected. None if all of it is, or if it was not held against theirs.</summary>
    public decimal? Unexpected(PositionDifference difference)
    {
        var (expected, isAll) = (0m, true);
        for (var at = 0; at < difference.Causes.Count; at++)
        {
            (expected, isAll) = difference.Causes[at] is { IsExpected: true } cause ? (expected + (cause.Amount ?? 0), isAll) : (expected, false);
        }

        static decimal? Value(IReadOnlyList<Lot> lots) => lots.Count == 0 ? 0 : lots.Value();
        return isAll || !Compared.Contains(difference.Account) ? null : Value(difference.Ours) - Value(difference.Theirs) - expected ?? difference.Amount;
    }

    /// <summary>None where the account has values to go by.</summary>
    public bool? QuantitiesDiffer(PositionDifference difference) =>
        QuantitiesOnly.Contains(difference.Account) ? (difference.Ours.Count == 0 ? 0 : difference.Ours.Quantity()) != (difference.Theirs.Count == 0 ? 0 : difference.Theirs.Quantity()) : null;

    // A quantity that differs breaks the control whatever its amount, and one that agrees never does.
    private decimal? Suspicion(PositionDifference difference) =>
        Unexpected(difference) is not { } amount ? null : QuantitiesDiffer(difference) switch { true => decimal.MaxValue, false => null, null => amount };
}

/// <summary>Explains the month's market values, account by account.</summary>
internal sealed class ValueCauses(Fund fund, CustodianBooks custodians, ManagerBooks manager, Market market)
{
    private readonly Snapshot ours = custodians.Closing;
    private readonly Snapshot theirs = manager.Closing ?? Snapshot.Empty(custodians.Closing.Date);
    private readonly Dictionary<string, Observation?> rates = [];

    public AccountDifferences In(Portfolio portfolio, DifferenceTally tally)
    {
        var (compared, uncompared, quantitiesOnly) = (new HashSet<string>(), new List<string>(), new HashSet<string>());
        var weItemise = Itemises(ours, portfolio, byDefault: true);
        var theyItemise = Itemises(theirs, portfolio, byDefault: theirs.Holdings.Count > 0);
        var matches = new List<AccountMatcher>();
        foreach (var account in portfolio.Accounts.Where(account => ours.Mentions(account) || theirs.Mentions(account)))
        {
            var clues = CluesFor(account);
            var (weLack, theyLack) = (weItemise && !ours.Mentions(account), theyItemise && !theirs.Mentions(account));
            if ((clues.Ours.Now is not null || weLack) && (clues.Theirs.Now is not null || theyLack))
            {
                matches.Add(new AccountMatcher(portfolio.Name, account, clues));
                compared.Add(account);
                if (clues.Ours.Now is { Value: null } || clues.Theirs.Now is { Value: null })
                {
                    quantitiesOnly.Add(account);
                }

                continue;
            }

            uncompared.Add(account);
            tally.Add(weLack || theyLack ? WholeAccount(portfolio, account, weLack) : OwnRows(portfolio, account, clues));
        }

        var accounts = new AccountDifferences(tally, compared, uncompared, quantitiesOnly);
        accounts.Match(matches);
        return accounts;
    }

    /// <summary>What no position accounts for, with what the files do say of it.</summary>
    public PositionDifference? Remainder(Portfolio portfolio, decimal amount)
    {
        string[] clues = [StatedApart(ours, portfolio, Party.Custodian), StatedApart(theirs, portfolio, Party.Manager), AccountsApart(portfolio)];
        return Unexplained(
            portfolio.Name, amount, fund.Tolerances, string.Concat(clues),
            [.. ours.OriginsOf(Holder.Portfolio(portfolio.Name)), .. theirs.OriginsOf(Holder.Portfolio(portfolio.Name))]);
    }

    public static PositionDifference? Unexplained(string portfolio, decimal amount, Tolerances tolerances, string clues, IReadOnlyList<Origin> evidence) =>
        tolerances.IsRounding(amount)
            ? null
            : new(portfolio, "", "", "", [], [], [new(Cause.Unexplained, Say.Round(amount, 2), null, "No position accounts for this part." + clues, evidence)]);

    public static IReadOnlyList<CauseAmount> ByCause(IEnumerable<CauseGroup> groups) =>
        [.. groups.GroupBy(group => group.Cause)
            .Select(same => new CauseAmount(same.Key, same.Sum(group => group.Amount ?? 0))).OrderByDescending(cause => Math.Abs(cause.Amount))];

    // A side that only states the portfolio's total does not lack an account by being silent about it.
    private bool Itemises(Snapshot side, Portfolio portfolio, bool byDefault) =>
        portfolio.Accounts.Any(side.Mentions) || (byDefault && side.ValueOf(Holder.Portfolio(portfolio.Name)) is null
            && (side.Holdings.Count > 0 || fund.Above(portfolio).All(parent => side.ValueOf(Holder.Portfolio(parent.Name)) is null)));

    private Clues CluesFor(string account)
    {
        var held = ours.Holdings.GetValueOrDefault(account);
        var trades = custodians.Trades;
        var unsettled = trades.Unsettled(account).ToList();
        return new Clues(
            fund.BaseCurrency, fund.Tolerances, new Side(held, custodians.Opening.Holdings.GetValueOrDefault(account)),
            new Side(theirs.Holdings.GetValueOrDefault(account), manager.Opening?.Holdings.GetValueOrDefault(account)))
        {
            Moves = held is not null && trades.Covers(account, held.Source.Provider) ? trades.Moving(account, held.Source.Basis).ToLookup(trade => trade.Security) : null,
            Unsettled = unsettled.Concat(manager.Trades.Unsettled(account).Without(unsettled, trade => (trade.Security, trade.Quantity)))
                .ToLookup(trade => trade.Security),
            MarketRate = MarketRate,
        };
    }

    private Observation? MarketRate(string currency)
    {
        lock (rates)
        {
            return rates.TryGetValue(currency, out var rate) ? rate : rates[currency] = market.Rate(currency, ours.Date).Value is null ? null : market.FindRate(currency, ours.Date);
        }
    }

    private IEnumerable<PositionDifference> WholeAccount(Portfolio portfolio, string account, bool weLack)
    {
        var (side, lacking, holder) = (weLack ? theirs : ours, weLack ? Party.Custodian : Party.Manager, Holder.Account(account));
        if (side.ValueOf(holder) is { } value && !fund.Tolerances.IsRounding(value))
        {
            yield return new(portfolio.Name, account, "", "", [], [],
                [new(Cause.MissingAccount, weLack ? -value : value, lacking, $"The {lacking.Code()}'s files have nothing for account {account}.", side.OriginsOf(holder))]);
        }
    }

    // With nothing of theirs to match, the custodian's rates are still held against the market's, and its rows against themselves.
    private static IEnumerable<PositionDifference> OwnRows(Portfolio portfolio, string account, Clues clues) =>
        from held in clues.Ours.Now?.Groups ?? []
        from row in held.Rows
        let lot = held.Table.Lot(row)
        from cause in new[] { RateCause.AgainstMarket(clues, lot), StatedValueCause.OfOwnRow(clues, lot) }
        where cause?.Amount is { } amount && !clues.Tolerances.IsRounding(amount)
        group (Lot: lot, Cause: cause) by lot.Security into found
        select new PositionDifference(
            portfolio.Name, account, found.Key, found.First().Lot.Name, [.. found.Select(one => one.Lot).Distinct()], [],
            [.. found.Select(one => one.Cause).GroupBy(cause => cause.Cause).Select(same => same.First() with { Amount = Say.Round(same.Sum(cause => cause.Amount ?? 0), 2) })]);

    private string StatedApart(Snapshot side, Portfolio portfolio, Party party)
    {
        var accounts = fund.Family(portfolio).SelectMany(member => member.Accounts).ToList();
        var held = accounts.Select(side.Holdings.GetValueOrDefault).OfType<AccountHoldings>().Select(holdings => holdings.Value).ToList();
        var apart = side.WorthOf(fund, portfolio).Amount - held.Sum().GetValueOrDefault();
        return held.Count == 0 || held.Contains(null) || held.Count < accounts.Count(side.Mentions) || fund.Tolerances.IsRounding(apart)
            ? ""
            : $" The {party.Code()}'s stated value is {Say.Amount(Math.Abs(apart))} {(apart > 0 ? "above" : "below")} the sum of its own holdings.";
    }

    private string AccountsApart(Portfolio portfolio)
    {
        var apart = portfolio.Accounts.Where(account => !ours.Holdings.ContainsKey(account) || !theirs.Holdings.ContainsKey(account))
            .Select(account => (account, Amount: ours.ValueOf(Holder.Account(account)) - theirs.ValueOf(Holder.Account(account)) ?? 0))
            .Where(one => !fund.Tolerances.IsRounding(one.Amount)).Select(one => $"{one.account} by {Say.Amount(one.Amount)}").ToList();
        return apart.Count == 0 ? "" : $" The accounts' values differ: {Say.List(apart)}.";
    }
}
