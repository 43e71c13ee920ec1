using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.FundFiles;

internal static class PortfoliosSection
{
    public static IReadOnlyList<Portfolio> Read(YamlValue section, IReadOnlyCollection<string> benchmarks)
    {
        var entries = section.Entries();
        if (section.IsMap && entries.Count == 0)
        {
            section.Fault("There is no portfolio.", "Add one, as in total: {accounts: [A1]}");
        }

        var names = entries.Select(entry => entry.Key).ToHashSet();
        var owners = new Dictionary<string, string>();
        List<Portfolio> portfolios = [.. entries.Select(entry => ReadPortfolio(entry, names, benchmarks, owners))];
        var children = portfolios.ToDictionary(
            portfolio => portfolio.Name.Code,
            IReadOnlyList<string> (portfolio) => [.. portfolio.Children.Select(child => child.Code)]
        );
        if (new Nesting(section, children, "Remove one of these from its parent's children.").Check())
        {
            FindCountedTwice(section, children);
        }

        return portfolios;
    }

    public static IReadOnlyDictionary<AccountId, AccountLife> ReadLives(
        YamlValue section,
        IReadOnlyList<Portfolio> portfolios
    )
    {
        var accounts = portfolios
            .SelectMany(portfolio => portfolio.Accounts)
            .Select(account => account.Code)
            .ToHashSet();
        var lives = new Dictionary<AccountId, AccountLife>();
        foreach (var entry in section.Entries())
        {
            entry.KeyValue.NameAmong(accounts, "portfolios' accounts");
            entry.WithKeys("opened", "closed", "manager");
            var life = lives[new AccountId(entry.Key)] = new AccountLife(
                entry["opened"].Date(),
                entry["closed"].Date()
            );
            if (life is { Opened: { } opened, Closed: { } closed } && closed <= opened)
            {
                entry.Fault(
                    $"It opens on {Display.Date(opened)} and closes on {Display.Date(closed)}, so it is never open.",
                    "Correct one of the dates."
                );
            }
        }

        return lives;
    }

    public static IReadOnlyDictionary<string, AccountId> ReadManagersCodes(YamlValue section)
    {
        var accounts = new Dictionary<string, AccountId>();
        foreach (var entry in section.IsMap ? section.Entries() : [])
        {
            if (entry["manager"].OneLine() is { } code && !accounts.TryAdd(code, new AccountId(entry.Key)))
            {
                entry["manager"]
                    .Fault(
                        $"The manager's {code} is given for both {accounts[code]} and {entry.Key}.",
                        "Give each of the manager's codes to one account."
                    );
            }
        }

        return accounts;
    }

    private static Portfolio ReadPortfolio(
        YamlValue entry,
        HashSet<string> names,
        IReadOnlyCollection<string> benchmarks,
        Dictionary<string, string> owners
    )
    {
        string[] keys = ["accounts", "children", "benchmark", "method", "flow_timing"];
        entry.WithKeys(keys);
        if (entry.Key.Length == 0 || entry.Key.Any(char.IsControl))
        {
            entry.Fault("A portfolio's name is empty or has a line break in it.", "Give it a name on one line.");
        }

        var accounts = entry["accounts"].Items();
        var children = entry["children"].Items();
        var isWellFormed =
            entry.IsMissing || (entry.IsMap && entry.Entries().All(setting => keys.Contains(setting.Key)));
        if (isWellFormed && accounts.Concat(children).All(item => item.IsMissing))
        {
            entry.Fault(
                "The portfolio has neither accounts nor children.",
                "List the custodians' accounts, as in accounts: [A1, A2]"
            );
        }

        var timing = entry["flow_timing"].OneOf("end-of-day", "start-of-day", "next-day");
        return new Portfolio(
            new PortfolioId(entry.Key),
            [
                .. accounts
                    .Select(account => Claim(account, entry.Key, owners))
                    .OfType<string>()
                    .Select(code => new AccountId(code)),
            ],
            [
                .. children
                    .Select(child => child.NameAmong(names, "portfolios"))
                    .OfType<string>()
                    .Select(name => new PortfolioId(name)),
            ],
            entry["benchmark"].NameAmong(benchmarks, "benchmarks"),
            entry["method"].Choice<ReturnMethod>() ?? ReturnMethod.Twr
        )
        {
            FlowTiming = Codes.Parse<FlowTiming>(timing ?? "") ?? FlowTiming.EndOfDay,
        };
    }

    private static string? Claim(YamlValue value, string portfolio, Dictionary<string, string> owners)
    {
        var account = value.OneLine();
        if (account is not null && !owners.TryAdd(account, portfolio))
        {
            value.Fault(
                owners[account] == portfolio
                    ? $"Account {account} is listed twice."
                    : $"Account {account} is in both {owners[account]} and {portfolio}.",
                "List each account once. A parent gets it through children."
            );
        }

        return account;
    }

    /// <summary>A portfolio may be in two views of the fund, but only once in each.</summary>
    private static void FindCountedTwice(YamlValue section, Dictionary<string, IReadOnlyList<string>> children)
    {
        var families = new Dictionary<string, HashSet<string>>();
        foreach (var name in children.Keys)
        {
            Family(name);
        }

        HashSet<string> Family(string name)
        {
            if (!families.TryGetValue(name, out var family))
            {
                families[name] = family = [name];
                foreach (var members in children[name].Select(Family))
                {
                    if (members.FirstOrDefault(family.Contains) is { } twice)
                    {
                        section[name]
                            ["children"]
                            .Fault($"{twice} is counted twice in {name}.", "Let only one line of children lead to it.");
                    }

                    family.UnionWith(members);
                }
            }

            return family;
        }
    }
}
