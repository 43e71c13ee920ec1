using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Causes;

internal static class StatedValueCause
{
    // More accrued interest than this is not believable.
    private const decimal MostAccruedShare = 0.15m;

    /// <summary>None where the custodian's row multiplies out, need not, or lacks a figure to try it with.</summary>
    public static PositionCause? OfOwnRow(Clues clues, Lot lot)
    {
        if (lot.AssetClass == AssetClasses.Derivative || (lot.Rate ?? (clues.IsBase(lot.Currency) ? 1 : null)) is not { } rate
            || lot.LocalValue() * rate is not { } product || lot.Value is not { } value)
        {
            return null;
        }

        var miss = value - product;
        var mayBeAccrued = lot is { AssetClass: AssetClasses.Bond, Accrued: null } && miss > 0 && miss < product * MostAccruedShare;
        return mayBeAccrued || Math.Abs(miss) <= lot.RoundingAllowance(rate) + clues.Tolerances.Amount
            ? null
            : new(Cause.StatedValue, miss, Party.Custodian, Miss(Party.Custodian, value, product), []);
    }

    public static string Miss(Party party, decimal stated, decimal product) =>
        $"The {party.Code()}'s row states {Say.Amount(stated)} but multiplies out to {Say.Amount(product)}.";
}
