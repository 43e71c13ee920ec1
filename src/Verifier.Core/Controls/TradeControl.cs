using Verifier.Core.Differences;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Controls;

/// <summary>Each security's transactions in the month, net, are the same at both parties.</summary>
internal sealed class TradeControl : IControl
{
    public Control Control => Control.Trade;

    public bool IsAgainstManager => true;

    public IEnumerable<Check> Run(MonthFacts facts) =>
        facts.Fund.WithAccounts.Select(portfolio => CheckOf(facts, portfolio));

    /// <summary>Income that one side has yet to book counts only where the parties' cash differs by it.</summary>
    public static List<TradeDifference> DifferencesIn(MonthFacts facts, Portfolio portfolio)
    {
        var accounts = facts.AccountsOf(portfolio);
        return
        [
            .. accounts
                .Trades.SelectMany(trades => trades.Differences)
                .Where(difference =>
                    !difference.MayBeTiming
                    || accounts.Tally.Kept.Any(position =>
                        position.Causes.Any(cause => cause.Exception == difference.Exception)
                    )
                )
                .OrderByDescending(difference => difference.Size),
        ];
    }

    private static Check CheckOf(MonthFacts facts, Portfolio portfolio)
    {
        if (DifferencesIn(facts, portfolio) is [_, ..] differences)
        {
            return new Check(Control.Trade, portfolio.Name, CheckStatus.Break)
            {
                Faults = [.. differences.Take(Check.MostFaults).Select(FaultOf)],
            };
        }

        var compared = facts.AccountsOf(portfolio).Trades.Select(trades => trades.Account).ToList();
        var uncompared = facts.Custodians.OpenAccountsOf(facts.Fund, portfolio).Except(compared).ToList();
        Finding reason =
            compared.Count > 0
                ? new OnlyForAccounts(new NeedsBothPartiesTransactions(), uncompared)
                : new NeedsBothPartiesTransactions();
        return uncompared.Count > 0
            ? Check.NotRun(Control.Trade, portfolio.Name, new Gap(MissingInput.BothPartiesTransactions, reason))
            : new Check(Control.Trade, portfolio.Name, CheckStatus.Agreed);
    }

    private static Fault FaultOf(TradeDifference difference)
    {
        var figures = difference.Detail;
        var (ours, theirs) =
            figures.QuantityApart() != 0
                ? (figures.OurQuantity, figures.TheirQuantity)
                : (figures.OurCash ?? 0, figures.TheirCash ?? 0);
        return new(
            FaultKind.TransactionsDiffer,
            difference.Account.Code,
            difference.Security,
            ours,
            theirs,
            "",
            figures,
            [.. difference.Evidence]
        );
    }
}

[StoredAs("needs-both-parties-transactions")]
internal sealed record NeedsBothPartiesTransactions : Finding;
