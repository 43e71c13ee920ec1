using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>What has accrued inside a position, in its own currency.</summary>
/// <param name="Amount">From its column, or else its value beyond quantity times price.</param>
/// <param name="Slack">How far the rounding of the price and the rate may have moved a hidden amount.</param>
/// <param name="Rate">To base currency.</param>
/// <param name="IsHidden">Whether it is only inside the value.</param>
internal sealed record AccruedInside(decimal Amount, decimal Slack, decimal Rate, bool IsHidden)
{
    /// <summary>More accrued income than this share of a position is not believable.</summary>
    public const decimal MostShare = 0.15m;

    /// <summary>Its amount, if that is more than rounding could make.</summary>
    public decimal Certain => Math.Abs(Amount) > Slack ? Amount : 0;

    /// <summary>None where the position's rate, or what it multiplies out to, is not known.</summary>
    public static AccruedInside? Of(Position position, Position other, Currency baseCurrency, Tolerances tolerances)
    {
        var isInBase = !position.First.Currency.IsGiven || position.First.Currency == baseCurrency;
        var known = position.Rate ?? (isInBase && other.Rate is null or 1 ? 1 : other.Rate);
        if (known is not { } rate || rate <= 0)
        {
            return null;
        }

        if (position.Accrued is { } shown)
        {
            return new(shown, 0, rate, IsHidden: false);
        }

        var hidden = (position.Value / rate) - (position.Quantity * position.UnitPrice);
        return hidden is { } amount
            ? new(amount, (position.RoundingAllowance(rate) + tolerances.Amount) / rate, rate, IsHidden: true)
            : null;
    }
}
