using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>Every open account is valued, no other is, and nothing in the files lies outside the portfolios.</summary>
internal sealed class CompletenessControl : IControl
{
    public Control Control => Control.Completeness;

    public bool IsAgainstManager => false;

    public bool ProvesCustodians => true;

    /// <summary>The open accounts of which a snapshot says nothing.</summary>
    public static IEnumerable<Fault> Missing(MonthFacts facts, Portfolio portfolio, Snapshot snapshot, FaultKind kind)
    {
        if (IsValuedAsAWhole(facts.Fund, snapshot, portfolio))
        {
            return [];
        }

        var faults =
            from account in portfolio.Accounts
            where facts.Fund.IsOpen(account, snapshot.Date) && !snapshot.Mentions(account)
            select new Fault(
                kind,
                account.Code,
                SecurityId.None,
                null,
                null,
                CustodianOf(facts, Holder.Account(account)),
                new AccountNotValued(account, snapshot.Date),
                []
            );
        return faults;
    }

    public IEnumerable<Check> Run(MonthFacts facts) =>
        [.. facts.Fund.WithAccounts.Select(portfolio => CheckOf(facts, portfolio)), .. StrayRecords.Checks(facts)];

    private static Check CheckOf(MonthFacts facts, Portfolio portfolio)
    {
        var closing = facts.Custodians.Closing;
        List<Fault> faults =
        [
            .. Missing(facts, portfolio, closing, FaultKind.NoClosingValue),
            .. NotOpenButValued(facts.Fund, portfolio, closing),
        ];
        if (faults.Count > 0)
        {
            return new Check(Control.Completeness, portfolio.Name, CheckStatus.Break) { Faults = faults };
        }

        var gap = IsValuedAsAWhole(facts.Fund, closing, portfolio)
            ? new Gap(MissingInput.CustodianFigure, new ValuedAsAWhole())
            : facts.Ours[portfolio].ClosingValue.Gap;
        return gap is null
            ? new Check(Control.Completeness, portfolio.Name, CheckStatus.Agreed)
            : Check.NotRun(Control.Completeness, portfolio.Name, gap);
    }

    private static IEnumerable<Fault> NotOpenButValued(Fund fund, Portfolio portfolio, Snapshot closing) =>
        from account in portfolio.Accounts
        where !fund.IsOpen(account, closing.Date) && closing.Mentions(account)
        let holder = Holder.Account(account)
        let value = closing.ValueOf(holder)?.Amount
        where value != 0
        select new Fault(
            FaultKind.ValueWhileNotOpen,
            account.Code,
            SecurityId.None,
            value,
            0,
            closing.ProviderOf(holder),
            new ValuedWhileNotOpen(account, closing.Date),
            closing.OriginsOf(holder)
        );

    /// <summary>Whether the custodians value the portfolio without saying anything of its open accounts.</summary>
    private static bool IsValuedAsAWhole(Fund fund, Snapshot snapshot, Portfolio portfolio) =>
        !portfolio.Accounts.Any(snapshot.Mentions)
        && snapshot.ValueOf(Holder.Portfolio(portfolio.Name)) is not null
        && portfolio.Accounts.Any(account => fund.IsOpen(account, snapshot.Date));

    private static string CustodianOf(MonthFacts facts, Holder account) =>
        facts.Custodians.Closing.ProviderOf(account) is { Length: > 0 } provider
            ? provider
            : facts.Custodians.Opening.ProviderOf(account);
}

[StoredAs("account-not-valued", "account", "date")]
internal sealed record AccountNotValued(AccountId Account, LocalDate Date) : Finding;

[StoredAs("valued-while-not-open", "account", "date")]
internal sealed record ValuedWhileNotOpen(AccountId Account, LocalDate Date) : Finding;

[StoredAs("valued-as-a-whole")]
internal sealed record ValuedAsAWhole : Finding;
