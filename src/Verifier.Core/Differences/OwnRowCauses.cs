using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// With nothing of the manager's to match, a custodian's rates are still held against the market's, and its rows
/// against themselves.
/// </summary>
internal static class OwnRowCauses
{
    public static IEnumerable<PositionDifference> In(
        PortfolioId portfolio,
        AccountId account,
        AccountEvidence evidence,
        MatchingTerms terms
    )
    {
        var rows = (evidence.Ours.Now?.Groups ?? [])
            .SelectMany(group => group.Rows.Select(group.Table.RowAt))
            .Select(terms.Aligning.Habits.InUnits);
        var tags = new ExceptionTags(portfolio, account, evidence, terms);
        var faults = rows.SelectMany(row => CausesOf(row, evidence), (row, cause) => (Row: row, Cause: cause));
        foreach (var security in faults.GroupBy(fault => fault.Row.Security))
        {
            List<HoldingsRow> faulty = [.. security.Select(fault => fault.Row).Distinct()];
            var causes = security.GroupBy(fault => fault.Cause.Cause, fault => fault.Cause).Select(AddUp);
            yield return new PositionDifference(
                portfolio,
                account,
                security.Key,
                faulty[0].Name,
                faulty,
                [],
                tags.Tag(new LikePosition(PositionKind.Security, new Position(faulty), null), [.. causes])
            );
        }
    }

    private static IEnumerable<PositionCause> CausesOf(HoldingsRow row, AccountEvidence evidence)
    {
        PositionCause?[] causes = [RateAgainstMarket(row, evidence), OwnArithmetic(row, evidence)];
        return causes.OfType<PositionCause>().Where(cause => !evidence.Tolerances.IsRounding(cause.Amount ?? 0));
    }

    private static PositionCause AddUp(IEnumerable<PositionCause> same) =>
        same.First() with
        {
            Amount = Rounding.To(same.Sum(cause => cause.Amount ?? 0), 2),
        };

    /// <summary>None where the rate is near enough the market's to be another fixing.</summary>
    private static PositionCause? RateAgainstMarket(HoldingsRow row, AccountEvidence evidence)
    {
        if (row.Rate?.Value is not { } rate || evidence.MarketRate(row.Currency) is not { } market)
        {
            return null;
        }

        if (evidence.Tolerances.IsNear(rate, market.Rate.Value) || LocalValueOf(row, rate) is not { } local)
        {
            return null;
        }

        var cause = InvertedRateRule.IsInverse(evidence.Tolerances, rate, market.Rate.Value)
            ? Cause.FxInverted
            : Cause.FxRate;
        return new(
            cause,
            local * (rate - market.Rate.Value),
            Party.Custodian,
            new RateOffMarket(rate, market.Rate.Value),
            [market.Origin]
        );
    }

    private static decimal? LocalValueOf(HoldingsRow row, decimal rate)
    {
        if (row.AssetClass != AssetClasses.Derivative && row.LocalValue()?.Amount is { } product)
        {
            return product;
        }

        return rate == 0 ? null : row.Value?.Amount / rate;
    }

    /// <summary>None where the row multiplies out, need not, or lacks a figure to try it with.</summary>
    private static PositionCause? OwnArithmetic(HoldingsRow row, AccountEvidence evidence)
    {
        var knownRate = row.Rate?.Value ?? (evidence.IsBase(row.Currency) ? 1 : null);
        if (row.AssetClass == AssetClasses.Derivative || knownRate is not { } rate)
        {
            return null;
        }

        if (row.LocalValue()?.Amount * rate is not { } product || row.Value?.Amount is not { } stated)
        {
            return null;
        }

        var miss = stated - product;
        var mayBeAccrued =
            row is { AssetClass: AssetClasses.Bond, Accrued: null }
            && miss > 0
            && miss < product * ValuationTerms.MostAccruedShare;
        var isRounding = Math.Abs(miss) <= row.RoundingAllowance(rate) + evidence.Tolerances.Amount;
        return mayBeAccrued || isRounding
            ? null
            : new(
                Cause.StatedValue,
                miss,
                Party.Custodian,
                new RowDoesNotMultiplyOut(Party.Custodian, stated, product),
                []
            );
    }
}

[StoredAs("rate-off-market", "rate", "market")]
internal sealed record RateOffMarket(decimal Rate, decimal Market) : Finding;

[StoredAs("row-does-not-multiply-out", "party", "stated", "product")]
internal sealed record RowDoesNotMultiplyOut(Party Party, decimal Stated, decimal Product) : Finding;
