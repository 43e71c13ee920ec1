using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Proving;

/// <summary>What one account's rows are tested with.</summary>
internal sealed record RowTerms(AccountId Account, Currency BaseCurrency, Tolerances Tolerances)
{
    public required Func<Currency, MarketRate?> MarketRate { get; init; }

    public required Func<SecurityId, Position?> LastMonth { get; init; }

    /// <summary>To base currency, from the one that the custodian's rates lead to in its own files.</summary>
    public decimal ReportingRate { get; init; } = 1;

    /// <summary>1 for the base currency. Null where the row names no currency, or the market has no rate.</summary>
    public decimal? RightRateOf(Currency currency) =>
        currency == BaseCurrency ? 1
        : currency.IsGiven ? MarketRate(currency)?.Rate.Value
        : null;
}

/// <summary>
/// Puts one row of a custodian's right, a figure at a time: its stated value, its rate, and then its price. The errors
/// add up to its value less the right one.
/// </summary>
internal sealed class RowTest(HoldingsRow row, RowTerms terms)
{
    // Beyond this, a value with no rate beside it is in other units, which shows nothing of the rate.
    private const decimal WidestImpliedMiss = 0.5m;

    private readonly List<Misvaluation> faults = [];

    private Tolerances Tolerances => terms.Tolerances;

    private bool IsInBase => !row.Currency.IsGiven || row.Currency == terms.BaseCurrency;

    /// <summary>Null where the row need not multiply out, or lacks a figure.</summary>
    private decimal? Local =>
        row.AssetClass == AssetClasses.Derivative || (row.Value?.Amount != 0 && (row.Price == 0 || row.Quantity == 0))
            ? null
            : row.LocalValue()?.Amount;

    // A repo or a deposit has a class of the sender's own, and is priced in per cent as a bond is.
    private bool BearsInterest =>
        row.AssetClass == AssetClasses.Bond || (!AssetClasses.IsStandard(row.AssetClass) && row.PriceFactor == 0.01m);

    private decimal Clean => (row.Quantity * row.Price * row.PriceFactor) ?? 0;

    public static bool IsOff(HoldingsRow row, RowsMarketPrice market, Tolerances tolerances)
    {
        var rounding = HoldingsRow.HalfLastDecimal(row.Price ?? 0) + market.Rounding;
        return Math.Abs((row.Price ?? 0) - market.Price)
            > Math.Max(tolerances.PriceLimit(market.Price, row.AssetClass), rounding);
    }

    public List<Misvaluation> Faults(RowsMarketPrice? price, MissedSplit? split)
    {
        if (row.Value?.Amount is not { } stated)
        {
            return [];
        }

        var shown = row.Rate?.Value ?? (IsInBase ? 1 : null);
        var value = stated - (shown is { } own ? AddOwnArithmetic(stated, own) : 0);
        if (AddRate(value, shown) is { } rate && Local is not null)
        {
            AddPrice(price, split, rate);
        }

        return Told();
    }

    // A value that is right, beside a price or a rate that is wrong, is one mistake and needs no correction.
    private List<Misvaluation> Told()
    {
        var told = faults.FindAll(fault => !Tolerances.IsRounding(fault.Size));
        if (
            told is [{ Cause: Cause.StatedValue } stated, var other]
            && Math.Abs(stated.Error + other.Error) <= other.Noise
        )
        {
            return
            [
                stated with
                {
                    Error = 0,
                    Stake = stated.Error,
                    MayBeAccrued = false,
                    Detail = new Several([stated.Detail, other.Detail]),
                    Evidence = other.Evidence,
                },
            ];
        }

        return told;
    }

    private decimal AddOwnArithmetic(decimal stated, decimal rate)
    {
        if (Local * rate is not { } product)
        {
            return 0;
        }

        var miss = stated - product;
        var rounding = row.RoundingAllowance(rate) + Tolerances.Amount;
        var mayBeAccrued = MayBeAccrued(miss, product);
        if (Math.Abs(miss) <= rounding || (mayBeAccrued && BearsInterest))
        {
            return 0;
        }

        Add(Cause.StatedValue, miss, rounding, new RowDoesNotMultiplyOut(Party.Custodian, stated, product));
        faults[^1] = faults[^1] with { MayBeAccrued = mayBeAccrued };
        return miss;
    }

    private bool MayBeAccrued(decimal miss, decimal product) =>
        row.Accrued is null && product != 0 && miss / product is > 0 and < AccruedInside.MostShare;

    /// <summary>Gives the rate that the row should have.</summary>
    private decimal? AddRate(decimal value, decimal? shown)
    {
        var observed = IsInBase ? null : terms.MarketRate(row.Currency);
        var implied = Local is { } whole and not 0 ? value / whole : (decimal?)null;
        if (terms.RightRateOf(row.Currency) is not { } market)
        {
            return shown ?? implied;
        }

        // A rate with few decimals says less than the value that was made with it.
        var isTelling =
            shown is { } own
            && (Tolerances.IsNear(own, market) || Math.Abs(own - market) > HoldingsRow.HalfLastDecimal(own));
        if ((isTelling ? shown : implied) is not { } rate || Tolerances.IsNear(rate, market))
        {
            return isTelling ? shown : implied;
        }

        var local = rate == 0 ? Local ?? 0 : value / rate;
        var error = value - (local * market);
        var isInverted = InvertedRateRule.IsInverse(
            Tolerances,
            rate / terms.ReportingRate,
            market / terms.ReportingRate
        );
        if (!isTelling && !isInverted && ShowsNothing(error, local * market, market))
        {
            return market;
        }

        var detail = new RateOffMarket(isTelling ? rate : Math.Round(rate, 8), market);
        Add(
            isInverted ? Cause.FxInverted : Cause.FxRate,
            error,
            Tolerances.FixingLimit(local * market),
            detail,
            observed?.Origin
        );
        return market;
    }

    private bool ShowsNothing(decimal error, decimal right, decimal market) =>
        MayBeAccrued(error, right)
        || Math.Abs(error) > Math.Abs(right) * WidestImpliedMiss
        || Math.Abs(error) <= Tolerances.FixingLimit(right) + (row with { Rate = null }).RoundingAllowance(market);

    private void AddPrice(RowsMarketPrice? market, MissedSplit? split, decimal rate)
    {
        var (price, units) = (row.Price ?? 0, (row.Quantity ?? 0) * row.PriceFactor * rate);
        if (split is not null)
        {
            var right = units * split.Growth * (market?.Price ?? split.PriceAfter(price));
            var error = (Clean * rate) - right;
            var noise = Tolerances.PriceLimit(right, row.AssetClass);
            Add(Cause.CorporateAction, Math.Abs(error) <= noise ? 0 : error, noise, split.Detail, split.Source);
            faults[^1] = faults[^1] with { Stake = right - (right / split.Growth) };
        }
        else if (market is not null && IsOff(row, market, Tolerances))
        {
            var isStale = terms.LastMonth(row.Security)?.First.Price == price;
            var cause =
                PriceScaleRule.ScaleBetween(price, market.Price) is not null ? Cause.PriceScale
                : isStale ? Cause.StalePrice
                : Cause.Price;
            var detail = Finding.AllOf(
                new PriceOffMarket(price, market.Price),
                isStale ? new StalePrice(Party.Custodian) : null
            )!;
            Add(
                cause,
                units * (price - market.Price),
                Tolerances.PriceLimit(units * market.Price, row.AssetClass),
                detail,
                market.Source.Origin
            );
        }
    }

    private void Add(Cause cause, decimal error, decimal noise, Finding detail, Origin? source = null) =>
        faults.Add(
            new Misvaluation(terms.Account, row, cause, Rounding.To(error, 2), noise, detail)
            {
                Evidence = source is { } known ? [known] : [],
            }
        );
}
