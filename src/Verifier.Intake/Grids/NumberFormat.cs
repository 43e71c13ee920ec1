using System.Globalization;
using System.Text.RegularExpressions;

namespace Verifier.Intake.Grids;

/// <summary>
/// What a cell's number format says of the number: that it is a date or a percentage, and which zeros it shows.
/// </summary>
internal sealed partial class NumberFormat
{
    private const double Largest = 1e20;
    private const double ExactToTheCent = 1e13;
    private const int DigitsShown = 15;

    private readonly int decimals;
    private readonly int padding;
    private readonly bool scalesToPercent;
    private readonly bool hasLiteralPercent;

    public NumberFormat(string code)
    {
        var shown = Literal().Replace(code, "").Split(';')[0];
        scalesToPercent = shown.Contains('%', StringComparison.Ordinal);
        hasLiteralPercent = !scalesToPercent && LiteralPercent().IsMatch(code);
        decimals = shown.SkipWhile(mark => mark != '.').Skip(1).TakeWhile(mark => mark == '0').Count();
        padding = shown.Length > 1 && !shown.AsSpan().ContainsAnyExcept('0') ? shown.Length : 0;
        IsDate = !shown.Equals("General", StringComparison.OrdinalIgnoreCase) && DatePart().IsMatch(shown);
    }

    public static NumberFormat General { get; } = new("General");

    public bool IsDate { get; }

    /// <summary>The formats that ECMA-376 gives a number and no code, as far as they matter here.</summary>
    public static NumberFormat BuiltIn(int id) =>
        id switch
        {
            2 or 4 or 7 or 8 or 39 or 40 or 43 or 44 => new("0.00"),
            9 => new("0%"),
            10 => new("0.00%"),
            (>= 14 and <= 17) or 22 or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) => new("yyyy-mm-dd"),
            _ => General,
        };

    /// <summary>
    /// Keeps the whole value, and adds what the format shows: a per cent sign, zeros before it, zeros after it.
    /// </summary>
    public string Show(double value)
    {
        if (!(Math.Abs(value) < Largest))
        {
            return value.ToString(CultureInfo.InvariantCulture);
        }

        // Past the digits that Excel shows there is only the noise of binary fractions.
        var scaled = scalesToPercent ? value * 100 : value;
        var digits = scaled.ToString(
            Math.Abs(value) < ExactToTheCent ? $"G{DigitsShown}" : "R",
            CultureInfo.InvariantCulture
        );
        var number = decimal.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture);

        // A whole number stays exact, and an account number stays itself, in a column that is formatted with decimals.
        var isPercent = scalesToPercent || hasLiteralPercent;
        var addsZeros = decimals > number.Scale && (number.Scale > 0 || isPercent);
        var text = number.ToString(
            addsZeros ? $"F{Math.Min(decimals, DigitsShown)}" : "G",
            CultureInfo.InvariantCulture
        );
        return isPercent ? text + "%"
            : number >= 0 ? text.PadLeft(padding, '0')
            : text;
    }

    // Quoted and escaped text, padding after _ and *, and colours or conditions in brackets.
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[[^\]]*\]")]
    private static partial Regex Literal();

    [GeneratedRegex(@"""\s*%\s*""|\\%")]
    private static partial Regex LiteralPercent();

    // An m beside hours or seconds is minutes.
    [GeneratedRegex("[dy]|^[^hs]*m[^hs]*$", RegexOptions.IgnoreCase)]
    private static partial Regex DatePart();
}
