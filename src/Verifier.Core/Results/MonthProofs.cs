using Verifier.Core.Conclusions;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Results;

/// <summary>A custodian's cash in one account and currency, with what it was held against.</summary>
/// <param name="Account">Which.</param>
/// <param name="Currency">That of its amounts.</param>
/// <param name="Opening">The balance then.</param>
/// <param name="Closing">The balance now.</param>
/// <param name="Rate">To base currency at the close.</param>
internal sealed record CashProof(AccountId Account, Currency Currency, decimal Opening, decimal Closing, decimal Rate)
{
    /// <summary>Those that have reached the cash. Null unless they are complete.</summary>
    public decimal? Transactions { get; init; }

    public decimal Flows { get; init; }

    /// <summary>The part of the gap that only puts an earlier month's right.</summary>
    public decimal Mended { get; init; }

    /// <summary>The sum of a bank's entries. Null with no statement.</summary>
    public decimal? BankEntries { get; init; }

    public decimal InTransit { get; init; }

    public CheckStatus Status { get; init; }

    public IReadOnlyList<Origin> Evidence { get; init; } = [];
}

/// <summary>
/// How much of the custodians' books the market's files reached, in base currency and added without sign.
/// </summary>
internal sealed record Coverage(
    decimal Securities,
    decimal Priced,
    decimal Derivatives,
    decimal Income,
    decimal IncomeWithEvents,
    bool HasEvents
);

/// <summary>The workings of a month's proofs, as far as a workbook can list them.</summary>
internal sealed record MonthProofs(
    Coverage Coverage,
    IReadOnlyList<CashProof> Cash,
    IReadOnlyList<CorrectionBridge> Corrections
)
{
    private const int MostIncome = 1_000;

    /// <summary>What differs comes first, and then the largest.</summary>
    public IReadOnlyList<IncomeLine> Income { get; init; } = [];

    public int IncomeCount { get; init; }

    /// <summary>The rows at fault come first, and then those furthest from the market.</summary>
    public IReadOnlyList<PriceTest> Prices { get; init; } = [];

    public int PriceCount { get; init; }

    public static MonthProofs Of(MonthFacts facts, IReadOnlyList<CorrectionBridge> corrections)
    {
        var (proofs, tests) = (facts.Proofs, facts.Proofs.Valuation.Sources.Tests);
        var (securities, priced) = ValuationControl.CoverageOf(facts, facts.Fund.WithAccounts);
        var (income, withEvents) = IncomeControl.CoverageOf(proofs.Income.All);
        var derivatives = facts.Fund.Accounts.Sum(account => Math.Abs(proofs.Valuation.Of(account)?.Derivatives ?? 0));
        var lines = proofs
            .Income.All.OrderByDescending(line => line.Status == IncomeStatus.Differs)
            .ThenByDescending(line => line.Size)
            .ToList();

        // Aligning may have shown a value beyond its product to be a dividend.
        var excused = facts
            .Fund.WithAccounts.SelectMany(portfolio =>
                portfolio
                    .Accounts.SelectMany(proofs.Valuation.FaultsIn)
                    .Where(fault => fault.MayBeAccrued)
                    .Except(facts.Values.MisvaluedIn(portfolio))
            )
            .Select(fault => fault.Row.Origin)
            .ToHashSet();
        return new(
            new Coverage(
                securities,
                priced,
                derivatives,
                Rounding.To(income, 2),
                Rounding.To(withEvents, 2),
                facts.Vendors.HasEvents
            ),
            CashIn(facts),
            corrections
        )
        {
            Income = [.. lines.Take(MostIncome)],
            IncomeCount = lines.Count,
            Prices = [.. tests.Listed.Where(test => !excused.Contains(test.Row.Origin))],
            PriceCount = tests.Count - excused.Count,
        };
    }

    private static List<CashProof> CashIn(MonthFacts facts)
    {
        var (banks, broken) = (facts.Proofs.Statements, facts.CashGaps.Broken.ToHashSet());
        var rolled = facts.CashRolls.All.ToHashSet();
        var all = facts
            .CashRolls.All.Concat(banks.All.Select(bank => bank.Balances))
            .DistinctBy(roll => (roll.Account, roll.Currency));
        return
        [
            .. from roll in all
            let bank = banks.Of(roll)
            orderby roll.Account, roll.Currency.Code
            select new CashProof(roll.Account, roll.Currency, roll.Opening, roll.Closing, roll.Rate)
            {
                Transactions = rolled.Contains(roll) ? roll.Moved - roll.Flows : null,
                Flows = roll.Flows,
                Mended = facts.CashGaps.Mended(roll),
                BankEntries = bank?.Net,
                InTransit = bank?.InTransit ?? 0,
                Status =
                    broken.Contains(roll) || facts.CashGaps.OfStatements.Contains(bank)
                        ? CheckStatus.Break
                        : CheckStatus.Agreed,
                Evidence = [.. (bank?.Evidence ?? roll.Rows.Select(row => row.Origin)).Take(ExceptionItem.MostOrigins)],
            },
        ];
    }
}
