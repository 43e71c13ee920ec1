using Verifier.Core.Books;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>The custodians' rows multiply out, at the market's rates and prices, whatever the manager says.</summary>
internal sealed class ValuationControl : IControl
{
    public Control Control => Control.Valuation;

    public bool IsAgainstManager => false;

    public bool ProvesCustodians => true;

    public IEnumerable<Check> Run(MonthFacts facts) =>
        facts.Fund.WithAccounts.Select(portfolio => CheckOf(facts, portfolio));

    /// <summary>The value of the accounts' securities, and the part of it that had a market price.</summary>
    public static (decimal Securities, decimal Priced) CoverageOf(MonthFacts facts, IEnumerable<Portfolio> portfolios)
    {
        // What is only valued as a whole may be all securities.
        decimal Unlisted(Holder holder) => Math.Abs(facts.Custodians.Closing.ValueOf(holder)?.Amount ?? 0);
        var (securities, priced) = (0m, 0m);
        foreach (var portfolio in portfolios)
        {
            foreach (var account in portfolio.Accounts)
            {
                var valuation = facts.Proofs.Valuation.Of(account);
                securities += valuation?.IsTested == true ? valuation.Securities : Unlisted(Holder.Account(account));
                priced += valuation?.IsTested == true ? valuation.Priced : 0;
            }

            securities += portfolio.Accounts.Any(facts.Custodians.Closing.Mentions)
                ? 0
                : Unlisted(Holder.Portfolio(portfolio.Name));
        }

        return (securities, priced);
    }

    private static Check CheckOf(MonthFacts facts, Portfolio portfolio)
    {
        var faults = facts.Values.MisvaluedIn(portfolio).OrderByDescending(fault => fault.Size).ToList();
        var limit = facts.ValueLimitOf(portfolio);
        var (securities, priced) = CoverageOf(facts, [portfolio]);
        var check = Check.Measured(Control.Valuation, portfolio.Name, faults.Sum(fault => fault.Size), limit) with
        {
            CoveredPct = securities == 0 ? null : 100 * priced / securities,
        };
        if (check.Status == CheckStatus.Break)
        {
            return check with { Faults = [.. faults.Take(Check.MostFaults).Select(FaultOf)] };
        }

        var closing = facts.Custodians.Closing;
        var untested = portfolio.Accounts.Where(account =>
            facts.Proofs.Valuation.Of(account) is { } valuation
                ? !valuation.IsTested
                : QuantityRoll.IsUnlisted(facts.Fund, closing, account)
        );
        return untested.ToList() is [_, ..] accounts
            ? Check.NotRun(
                Control.Valuation,
                portfolio.Name,
                new Gap(MissingInput.Prices, new NoQuantitiesAndPrices(accounts))
            )
            : check;
    }

    private static Fault FaultOf(Misvaluation fault) =>
        new(
            FaultKind.Misvalued,
            fault.Account.Code,
            fault.Row.Security,
            fault.Row.Value?.Amount,
            fault.Row.Value?.Amount - fault.Error,
            fault.Row.Provider,
            fault.Detail,
            [fault.Row.Origin, .. fault.Evidence]
        );
}

[StoredAs("no-quantities-and-prices", "accounts")]
internal sealed record NoQuantitiesAndPrices(IReadOnlyList<AccountId> Accounts) : Finding;
