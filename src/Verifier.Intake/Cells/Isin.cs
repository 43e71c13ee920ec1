namespace Verifier.Intake.Cells;

internal static class Isin
{
    /// <summary>Two letters, nine letters or digits, and a digit. The check digit is not tested.</summary>
    public static bool IsShaped(string text) =>
        text.Length == 12
        && char.IsAsciiLetter(text[0])
        && char.IsAsciiLetter(text[1])
        && char.IsAsciiDigit(text[^1])
        && text.All(char.IsAsciiLetterOrDigit);
}
