using System.Runtime.InteropServices;
using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>
/// One account's rows at one close, held against their own arithmetic and the market's rates and prices.
/// </summary>
internal sealed class AccountValuation
{
    private readonly AccountHoldings held;
    private readonly RowTerms terms;
    private readonly ValuationSources sources;
    private readonly IncomeProof? income;
    private readonly IReadOnlyDictionary<SecurityId, MissedSplit> splits;
    private readonly List<Misvaluation> faults = [];
    private readonly Dictionary<string, int> securitiesByClass = [];
    private ExactSum securities;
    private ExactSum priced;
    private ExactSum derivatives;
    private bool hasPrices;

    public AccountValuation(AccountHoldings held, RowTerms terms, ValuationSources sources, IncomeProof? income)
    {
        (this.held, this.terms, this.sources, this.income) = (held, terms, sources, income);
        splits = income?.MissedSplitsIn(terms.Account) ?? new Dictionary<SecurityId, MissedSplit>();
        var screen = new RowScreen(terms);
        foreach (var group in held.Groups.Where(group => !sources.Habits.IsInOtherCurrency(group.Table.File)))
        {
            foreach (var row in group.Rows)
            {
                Test(group.Table, row, screen);
            }
        }

        IsTested =
            held.Value is not null
            && (hasPrices || securitiesByClass.Count == 0)
            && !held.Groups.Any(group => sources.Habits.IsInOtherCurrency(group.Table.File));
    }

    public AccountId Account => terms.Account;

    public IReadOnlyList<Misvaluation> Faults => faults;

    /// <summary>Whether its rows have the values, quantities and prices that a test needs.</summary>
    public bool IsTested { get; }

    /// <summary>The value of its securities, added without sign. Cash and derivatives are not among them.</summary>
    public decimal Securities => securities.Value;

    /// <summary>The part of that which had a market price.</summary>
    public decimal Priced => priced.Value;

    /// <summary>The value of its derivatives, net. No price is held against them.</summary>
    public decimal Derivatives => derivatives.Value;

    public int RowsOf(string assetClass) => securitiesByClass.GetValueOrDefault(assetClass);

    /// <summary>
    /// The market's price for a row of this account, if it has one of the holdings' own day or one that agrees.
    /// </summary>
    public RowsMarketPrice? MarketPriceOf(HoldingsRow row)
    {
        if (
            !sources.Vendors.HasPrices
            || row.Price is null
            || row.Quantity is null
            || (row.Price == 0 && row.Value?.Amount != 0)
        )
        {
            return null;
        }

        var market = PriceBasis.Of(row, sources.Vendors.PricesOf(row.Security, held), () => KeptItsUnit(row));

        // An exchange may have been closed since, or the price may have moved: an older one cannot show a fault.
        var isOlder =
            market is not null
            && market.Source.Date != held.Date
            && MonthEnds.BusinessDayBetween(market.Source.Date, held.Date);
        return isOlder && RowTest.IsOff(row, market!, terms.Tolerances) ? null : market;
    }

    private bool IsADividendDue(Misvaluation fault) =>
        fault.MayBeAccrued
        && income
            ?.In(Account)
            .Any(line =>
                line.Security == fault.Row.Security
                && !(line.PayDate <= held.Date)
                && Math.Abs(((line.Booked + line.Receivable) * (fault.Row.Rate?.Value ?? 1)) - fault.Error)
                    <= fault.Noise
            ) == true;

    private bool KeptItsUnit(HoldingsRow row) =>
        sources.Ids.LastMonth(Topic.Price, Account.Code, row.Security.Code) is not { Cause: Cause.PriceScale }
        && !(terms.LastMonth(row.Security)?.First.Price > row.Price * 10);

    private void Test(HoldingTable table, int at, RowScreen screen)
    {
        var holding = table[at];
        var assetClass = table.Symbols[holding.AssetClass];
        var isSecurity =
            assetClass != AssetClasses.Derivative && !AssetClasses.IsMoney(assetClass, table.Symbols[holding.Security]);
        var size =
            holding.Value.Digits < 0 ? new PackedDecimal(-holding.Value.Digits, holding.Value.Scale) : holding.Value;
        if (isSecurity)
        {
            securities.Add(size);
            CollectionsMarshal.GetValueRefOrAddDefault(securitiesByClass, assetClass, out _)++;
            hasPrices |= holding.Price.HasValue && holding.Quantity.HasValue;
        }
        else if (assetClass == AssetClasses.Derivative)
        {
            derivatives.Add(holding.Value);
        }

        var isPlain = screen.Passes(table, holding) && splits.Count == 0;
        RowsMarketPrice? market = null;
        if (!isPlain || (isSecurity && sources.Vendors.HasPrices))
        {
            var row = sources.Habits.InUnits(table.RowAt(at));
            market = isSecurity ? MarketPriceOf(row) : null;
            var isInOrder = isPlain && (market is null || !RowTest.IsOff(row, market, terms.Tolerances));
            var found = isInOrder ? [] : new RowTest(row, terms).Faults(market, splits.GetValueOrDefault(row.Security));
            found.RemoveAll(IsADividendDue);
            faults.AddRange(found);
            sources.Tests.Consider(row, terms, market, found);
        }

        if (market is not null)
        {
            priced.Add(size);
        }
        else if (isSecurity)
        {
            sources.Unmoved?.Consider(table, at, holding);
        }
    }
}
