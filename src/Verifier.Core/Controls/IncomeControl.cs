using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;

namespace Verifier.Core.Controls;

/// <summary>The dividends and coupons that were due are in the custodians' books, in full.</summary>
internal sealed class IncomeControl : IControl
{
    public Control Control => Control.Income;

    public bool IsAgainstManager => false;

    public bool ProvesCustodians => true;

    public IEnumerable<Check> Run(MonthFacts facts) =>
        facts.Fund.WithAccounts.Select(portfolio => CheckOf(facts, portfolio));

    /// <summary>
    /// The income that was due or booked, in base currency and without sign, and the part that an event proved or
    /// disproved.
    /// </summary>
    public static (decimal Income, decimal Covered) CoverageOf(IEnumerable<IncomeLine> lines)
    {
        var sizes = lines.ToLookup(
            line => line.PerUnit is not null && line.Status != IncomeStatus.NotShown,
            line => line.Size
        );
        return (sizes[true].Sum() + sizes[false].Sum(), sizes[true].Sum());
    }

    private static Check CheckOf(MonthFacts facts, Portfolio portfolio)
    {
        var lines = portfolio.Accounts.SelectMany(facts.Proofs.Income.In).ToList();
        var (income, covered) = CoverageOf(lines);
        var coveredPct = income == 0 ? (decimal?)null : 100 * covered / income;
        var wrong = lines
            .Where(line => line.Status is IncomeStatus.Differs or IncomeStatus.InCashOnly)
            .OrderByDescending(line => Math.Abs(line.Error))
            .ToList();
        if (wrong is [var largest, ..])
        {
            return Check.Measured(Control.Income, portfolio.Name, largest.Error, facts.Tolerances.Amount) with
            {
                Status = CheckStatus.Break,
                CoveredPct = coveredPct,
                Faults =
                [
                    .. wrong
                        .Take(Check.MostFaults)
                        .Select(line => FaultOf(line, facts.Custodians.ProviderOf(line.Account))),
                ],
            };
        }

        return facts.Proofs.Income.GapIn(portfolio) is { } gap
            ? Check.NotRun(Control.Income, portfolio.Name, gap)
            : new Check(Control.Income, portfolio.Name, CheckStatus.Agreed) { CoveredPct = coveredPct };
    }

    private static Fault FaultOf(IncomeLine line, string provider) =>
        new(
            FaultKind.IncomeDiffers,
            line.Account.Code,
            line.Security,
            line.Booked + line.Receivable,
            line.Due,
            provider,
            line.Detail,
            line.Evidence
        );
}
