using Verifier.Core.Aligning;
using Verifier.Core.Books;
using Verifier.Core.Causes;
using Verifier.Core.Funds;

namespace Verifier.Core.Differences;

/// <summary>
/// The figures by which a position multiplies out. The price and the accrued income are local, and the value is in base
/// currency.
/// </summary>
internal sealed record ValuationTerms(
    decimal Quantity,
    decimal Price,
    decimal Accrued,
    decimal Rate,
    decimal Value,
    bool RateIsKnown
)
{
    public decimal Local => (Quantity * Price) + Accrued;

    public decimal Product => Local * Rate;

    /// <summary>Both sides' terms, made comparable. None where a side's figures cannot be multiplied out.</summary>
    public static (ValuationTerms Ours, ValuationTerms Theirs)? Of(
        Position ours,
        Position theirs,
        AccountEvidence evidence
    )
    {
        if (AsStated(ours, theirs, evidence) is not { } our || AsStated(theirs, ours, evidence) is not { } their)
        {
            return null;
        }

        // A derivative need not multiply out, and then its terms say nothing of its value.
        var isDerivative =
            ours.First.AssetClass == AssetClasses.Derivative || theirs.First.AssetClass == AssetClasses.Derivative;
        var tolerances = evidence.Tolerances;
        if (isDerivative && (our.MissesValueOf(ours, tolerances) || their.MissesValueOf(theirs, tolerances)))
        {
            return null;
        }

        // A side that shows its accrued income implies the rate more exactly.
        var whole = theirs.Accrued is null && ours.Accrued is not null ? our : their;
        if (!our.RateIsKnown && !their.RateIsKnown && whole.Local != 0)
        {
            var implied = whole.Value / whole.Local;
            our = our with { Rate = implied };
            their = their with { Rate = implied };
        }

        // Prices in two currencies can be compared only in one of them. If they are one number, it is the rate that
        // differs.
        if (ours.IsInAnotherCurrencyThan(theirs) && our.Rate != 0 && (our.Price != their.Price || ours.IsCash))
        {
            var cross = their.Rate / our.Rate;
            their = their with { Price = their.Price * cross, Accrued = their.Accrued * cross, Rate = our.Rate };
        }

        // The side that shows its accrued income is the measure of what the other may have hidden.
        var isBond = ours.IsBond || theirs.IsBond;
        our = our.WithHiddenAccrued(ours, their, isBond, tolerances);
        return (our, their.WithHiddenAccrued(theirs, our, isBond, tolerances));
    }

    /// <summary>Whether the stated value is further from the product than rounding can explain.</summary>
    public bool MissesValueOf(Position position, Tolerances tolerances) =>
        RateIsKnown && Math.Abs(Value - Product) > position.RoundingAllowance(Rate) + tolerances.Amount;

    private static ValuationTerms? AsStated(Position position, Position other, AccountEvidence evidence)
    {
        if (position.Value is not { } value)
        {
            return null;
        }

        var ownRate = position.Rate ?? (IsInBase(position, other, evidence) ? 1 : null);
        var rate = ownRate ?? other.Rate ?? 1;
        var accrued = position.Accrued ?? 0;
        if (position is { Quantity: { } quantity, UnitPrice: { } price })
        {
            return new(quantity, price, accrued, rate, value, RateIsKnown: ownRate is not null);
        }

        var isCashAtKnownRate = position.IsCash && ownRate is not (null or 0);
        return isCashAtKnownRate
            ? new(position.Quantity ?? value / rate, Price: 1, accrued, rate, value, RateIsKnown: true)
            : null;
    }

    // A row with no currency is taken to be in base currency only if the other side's says nothing else.
    private static bool IsInBase(Position position, Position other, AccountEvidence evidence) =>
        position.First.Currency == evidence.BaseCurrency
        || (other.Rate == 1 && position.First.Currency == other.First.Currency)
        || (other.Rate is null && evidence.IsBase(position.First.Currency) && evidence.IsBase(other.First.Currency));

    // A file without an accrued column still has the accrued income in its values.
    private ValuationTerms WithHiddenAccrued(
        Position position,
        ValuationTerms other,
        bool isBond,
        Tolerances tolerances
    )
    {
        if (position.Accrued is not null || Rate == 0 || (!isBond && other.Accrued == 0))
        {
            return this;
        }

        // What a rounded price or an unknown rate can account for is no difference in accrued income.
        var asTheOthers = this with { Accrued = other.Quantity == 0 ? 0 : other.Accrued * Quantity / other.Quantity };
        if (!asTheOthers.MissesValueOf(position, tolerances))
        {
            return asTheOthers;
        }

        if (!MissesValueOf(position, tolerances))
        {
            return this;
        }

        var hidden = (Value / Rate) - (Quantity * Price);
        return Math.Abs(hidden) <= Math.Abs(Quantity * Price) * AccruedInside.MostShare
            ? this with
            {
                Accrued = hidden,
            }
            : asTheOthers;
    }
}
