using Verifier.Core.Values;

namespace Verifier.Core.Aligning;

/// <summary>What lies inside an ISIN, and the ISIN inside a longer code.</summary>
internal static class Isins
{
    private const int Length = 12;
    private const int SedolLength = 7;

    /// <summary>Two letters, nine letters or digits, and a digit. The check digit is not tested.</summary>
    public static bool IsShaped(ReadOnlySpan<char> code)
    {
        var isShaped =
            code.Length == Length
            && char.IsAsciiLetter(code[0])
            && char.IsAsciiLetter(code[1])
            && char.IsAsciiDigit(code[^1]);
        for (var at = 2; isShaped && at < Length; at++)
        {
            isShaped = char.IsAsciiLetterOrDigit(code[at]);
        }

        return isShaped;
    }

    /// <summary>The code itself, or a word of it, as in "XS9900000019 HTM". None if there is not exactly one.</summary>
    public static string? In(string code)
    {
        if (code.Length <= Length)
        {
            return IsShaped(code) ? code.ToUpperInvariant() : null;
        }

        var words = code.ToUpperInvariant()
            .Split([' ', '-', '_', '.', '/', ':', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        var isOfAnOption = words.Any(word => word is "PUT" or "CALL");
        return !isOfAnOption && Array.FindAll(words, word => IsShaped(word)) is [var isin] ? isin : null;
    }

    /// <summary>
    /// Whether the codes have one national number. Two ISINs of different countries may have that by chance.
    /// </summary>
    public static bool AreOneSecurity(string one, string other) =>
        NationalNumberOf(one) is { } number
        && number == NationalNumberOf(other)
        && (In(one) is null || In(other) is null || In(one) == In(other));

    /// <summary>The ISIN inside the code of a part of a holding, or else the code itself.</summary>
    public static string WholeOf(SecurityId security) =>
        IsInside(security.Code) ? In(security.Code) ?? security.Code : security.Code;

    public static bool IsInside(string code) => code.Length > Length && In(code) is not null;

    /// <summary>
    /// The CUSIP or SEDOL inside an ISIN, or the code itself if it has the length of one. Leading zeros are dropped,
    /// as an ISIN adds them and a spreadsheet loses them.
    /// </summary>
    public static string? NationalNumberOf(string code)
    {
        if (In(code) is { } isin)
        {
            return isin[2..^1].TrimStart('0');
        }

        var isShaped =
            code.Length is >= SedolLength - 1 and <= 9
            && code.All(char.IsAsciiLetterOrDigit)
            && char.IsAsciiDigit(code[^1]);
        return isShaped ? code.ToUpperInvariant().TrimStart('0') : null;
    }
}
