using Verifier.Formatting;

namespace Verifier.Intake.Proofs;

/// <summary>
/// Holds the lines of a report against the net assets that it states. Those may take in more, so a difference is no
/// fault.
/// </summary>
internal static class NetAssets
{
    /// <summary>None where the two agree.</summary>
    public static string? Remark(decimal stated, decimal? sum, int lines, string account) =>
        sum is { } known && Math.Abs(stated - known) > 1 + (0.005m * lines)
            ? $"The lines{(account.Length > 0 ? $" of {account}" : "")} add up to {Display.Amount(known)}, "
                + $"and the file states net assets of {Display.Amount(stated)}. "
                + $"The other {Display.Amount(stated - known)} is in no line, and is not read."
            : null;
}
