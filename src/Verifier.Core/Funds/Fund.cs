using Verifier.Core.Rules;
using Verifier.Core.Values;

namespace Verifier.Core.Funds;

/// <summary>The settings that the figures depend on. Intake has checked them: no cycle, no unknown name.</summary>
internal sealed record Fund(
    string Name,
    Currency BaseCurrency,
    Tolerances Tolerances,
    IReadOnlyList<Portfolio> Portfolios,
    IReadOnlyDictionary<AccountId, AccountLife> Lives,
    IReadOnlyList<Benchmark> Benchmarks,
    string? CurrencyBasket
)
{
    /// <summary>Set once its file has been read.</summary>
    public MandateRules? Mandate { get; init; }

    /// <summary>Changes with the text of the rule files.</summary>
    public string RulesHash { get; init; } = "";

    /// <summary>The accounts by the manager's own codes for them.</summary>
    public IReadOnlyDictionary<string, AccountId> ManagersCodes { get; init; } = new Dictionary<string, AccountId>();

    /// <summary>The controls that the fund file turns off.</summary>
    public IReadOnlyList<Control> ControlsOff { get; init; } = [];

    public IEnumerable<Portfolio> WithAccounts => Portfolios.Where(portfolio => portfolio.Accounts.Count > 0);

    /// <summary>Each portfolio before those that it is a part of.</summary>
    public IEnumerable<Portfolio> ChildrenFirst => Portfolios.OrderByDescending(portfolio => Above(portfolio).Count());

    public IEnumerable<AccountId> Accounts => Portfolios.SelectMany(portfolio => portfolio.Accounts);

    public Portfolio Portfolio(PortfolioId name) => Portfolios.First(portfolio => portfolio.Name == name);

    public bool Runs(Control control) => !ControlsOff.Contains(control);

    public Benchmark? FindBenchmark(string name) => Benchmarks.FirstOrDefault(benchmark => benchmark.Name == name);

    public IEnumerable<Portfolio> ChildrenOf(Portfolio portfolio) => portfolio.Children.Select(Portfolio);

    /// <summary>The portfolio and everything beneath it.</summary>
    public IEnumerable<Portfolio> Family(Portfolio portfolio) =>
        ChildrenOf(portfolio).SelectMany(Family).Prepend(portfolio);

    /// <summary>Its own, and those of everything beneath it.</summary>
    public IEnumerable<AccountId> AccountsUnder(Portfolio portfolio) =>
        Family(portfolio).SelectMany(member => member.Accounts);

    /// <summary>The portfolios above this one, at any distance.</summary>
    public IEnumerable<Portfolio> Above(Portfolio portfolio) =>
        Portfolios.Where(other => other != portfolio && Family(other).Contains(portfolio));

    public bool IsOpen(AccountId account, LocalDate date) => IsOpenBetween(account, date, date);

    public bool IsOpenBetween(AccountId account, LocalDate first, LocalDate last) =>
        !Lives.TryGetValue(account, out var life) || (!(life.Opened > last) && !(life.Closed <= first));

    public bool IsOpenBetween(Portfolio portfolio, LocalDate first, LocalDate last) =>
        AccountsUnder(portfolio).Any(account => IsOpenBetween(account, first, last));
}

internal enum ReturnMethod
{
    Twr,
    Bai,
    ModifiedDietz,
}

/// <summary>When in its day a flow counts.</summary>
internal enum FlowTiming
{
    EndOfDay,
    StartOfDay,

    /// <summary>At the end of the next weekday.</summary>
    NextDay,

    /// <summary>
    /// Inflows at the start of the day, and outflows at its end. It is only tried on the manager's figure.
    /// </summary>
    InflowsFirst,
}

internal sealed record Portfolio(
    PortfolioId Name,
    IReadOnlyList<AccountId> Accounts,
    IReadOnlyList<PortfolioId> Children,
    string? Benchmark,
    ReturnMethod Method
)
{
    public FlowTiming FlowTiming { get; init; }
}

/// <summary>An account is open from <paramref name="Opened"/> to the day before <paramref name="Closed"/>.</summary>
internal sealed record AccountLife(LocalDate? Opened, LocalDate? Closed);
