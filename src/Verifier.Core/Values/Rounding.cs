namespace Verifier.Core.Values;

internal static class Rounding
{
    /// <summary>Half away from zero, as published figures are rounded.</summary>
    public static decimal To(decimal value, int decimals) => Math.Round(value, decimals, MidpointRounding.AwayFromZero);
}
