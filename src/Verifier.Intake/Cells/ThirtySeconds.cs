using System.Globalization;
using System.Text.RegularExpressions;

namespace Verifier.Intake.Cells;

/// <summary>
/// US Treasuries' prices: 97-24 is 97 and 24/32. A plus is half of a 32nd more, and a third digit is so many eighths of
/// one.
/// </summary>
internal static partial class ThirtySeconds
{
    public static decimal? Parse(string text)
    {
        var match = Price().Match(text);
        if (!match.Success)
        {
            return null;
        }

        decimal Part(string name) => decimal.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture);
        var eighths = match.Groups["eighths"].Value switch
        {
            "" => 0,
            "+" or "½" => 4,
            "¼" => 2,
            "¾" => 6,
            _ => Part("eighths"),
        };
        var price = Part("whole") + ((Part("ticks") + (eighths / 8)) / 32);

        // It is exact, and with few decimals it would be allowed the rounding of a price that is not.
        return price + 0.00000000m;
    }

    [GeneratedRegex("^(?<whole>[0-9]{1,3})[-':](?<ticks>[0-2][0-9]|3[01])(?<eighths>[0-7+¼½¾])?$")]
    private static partial Regex Price();
}
