using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

internal enum StrayKind
{
    Value,
    Flow,
    Transaction,
}

/// <summary>
/// Records of accounts that are in no portfolio. Each such account breaks completeness, as a subject of its own.
/// </summary>
internal sealed class StrayRecords
{
    // For a trade that an earlier month left unsettled, whose file is no longer at hand.
    private const string UnknownCustodian = "A custodian";

    private readonly MonthFacts facts;
    private readonly HashSet<Holder> known;

    private StrayRecords(MonthFacts facts)
    {
        this.facts = facts;
        known =
        [
            .. facts.Fund.Accounts.Select(Holder.Account),
            .. facts.Fund.Portfolios.Select(portfolio => Holder.Portfolio(portfolio.Name)),
        ];
    }

    public static IEnumerable<Check> Checks(MonthFacts facts)
    {
        var strays = new StrayRecords(facts);
        Fault[] faults = [.. strays.Values(), .. strays.Flows(), .. strays.Transactions()];
        var checks =
            from same in faults.GroupBy(fault => fault.Name).OrderBy(same => same.Key, StringComparer.Ordinal)
            select new Check(Control.Completeness, strays.SubjectFor(same.Key), CheckStatus.Break)
            {
                Faults = [.. same],
            };
        return checks;
    }

    // Two checks must not have one id.
    private string SubjectFor(string name) =>
        facts.Fund.WithAccounts.Any(portfolio => portfolio.Name.Code == name) ? $"account {name}" : name;

    private IEnumerable<Fault> Values()
    {
        var ours = ValuesIn(facts.Custodians.Closing, facts.Custodians.Closing.Holders);

        // The manager may state values for portfolios of its own that are not ours to verify.
        return facts.Manager.Closing is { } theirs
            ? ours.Concat(ValuesIn(theirs, theirs.Holders.Where(holder => !holder.IsPortfolio)))
            : ours;
    }

    private IEnumerable<Fault> ValuesIn(Snapshot snapshot, IEnumerable<Holder> holders) =>
        from holder in holders
        where !known.Contains(holder)
        select FaultOf(
            holder,
            StrayKind.Value,
            snapshot.ValueOf(holder)?.Amount,
            snapshot.ProviderOf(holder),
            snapshot.OriginsOf(holder)
        );

    private IEnumerable<Fault> Flows() =>
        from flow in facts.Custodians.Flows.All.Concat(facts.Manager.Letter.All)
        where !known.Contains(flow.Holder)
        select FaultOf(flow.Holder, StrayKind.Flow, flow.Value.Amount, flow.Provider, [flow.Origin]);

    private IEnumerable<Fault> Transactions() =>
        from trade in facts.Custodians.Trades.All.DistinctBy(trade => trade.Account)
        let holder = Holder.Account(trade.Account)
        where !known.Contains(holder) && !facts.Custodians.Closing.Mentions(trade.Account)
        let provider = facts.Custodians.Trades.ProviderOf(trade) ?? UnknownCustodian
        select FaultOf(holder, StrayKind.Transaction, null, provider, [trade.Origin]);

    private Fault FaultOf(
        Holder holder,
        StrayKind kind,
        decimal? amount,
        string provider,
        IReadOnlyList<Origin> evidence
    )
    {
        Finding detail = new InNoPortfolio(provider, kind, amount, holder.Name);
        if (facts.Fund.Accounts.FirstOrDefault(account => DiffersOnlyInZeros(account.Code, holder.Name)) is { } alike)
        {
            detail = new Several([detail, new MayLackLeadingZeros(alike)]);
        }

        return new Fault(
            FaultKind.InNoPortfolio,
            holder.Name,
            SecurityId.None,
            amount,
            null,
            provider,
            detail,
            evidence
        );
    }

    private static bool DiffersOnlyInZeros(string one, string other) =>
        one != other && one.TrimStart('0') == other.TrimStart('0');
}

[StoredAs("in-no-portfolio", "provider", "what", "amount", "holder")]
internal sealed record InNoPortfolio(string Provider, StrayKind What, decimal? Amount, string Holder) : Finding;

[StoredAs("may-lack-leading-zeros", "account")]
internal sealed record MayLackLeadingZeros(AccountId Account) : Finding;
