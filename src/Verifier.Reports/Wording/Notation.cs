using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>
/// Figures and dates as running text has them in one language. A figure that is not zero never prints as zero, and one
/// that is given its counterpart never prints like it.
/// </summary>
internal sealed class Notation(Language language)
{
    private const decimal Million = 1_000_000;
    private const char Space = '\u00A0',
        Minus = '\u2212';

    private static readonly string[] EnglishMonths =
    [
        "January",
        "February",
        "March",
        "April",
        "May",
        "June",
        "July",
        "August",
        "September",
        "October",
        "November",
        "December",
    ];

    private static readonly string[] NorwegianMonths =
    [
        "januar",
        "februar",
        "mars",
        "april",
        "mai",
        "juni",
        "juli",
        "august",
        "september",
        "oktober",
        "november",
        "desember",
    ];

    private bool IsEnglish => language == Language.En;

    private string PercentSign => IsEnglish ? "%" : $"{Space}%";

    public string MonthName(YearMonth month) => (IsEnglish ? EnglishMonths : NorwegianMonths)[month.Month - 1];

    public string Month(YearMonth month) => $"{MonthName(month)}{Space}{month.Year}";

    public string Day(LocalDate date) => $"{date.Day}{(IsEnglish ? "" : ".")}{Space}{MonthName(date.ToYearMonth())}";

    public string Date(LocalDate date) => $"{Day(date)} {date.Year}";

    public string Page(int page, int pages) => IsEnglish ? $"Page {page} of {pages}" : $"Side {page} av {pages}";

    public string List(IReadOnlyList<string> items, int most)
    {
        var (and, more) = IsEnglish ? ("and", "more") : ("og", "til");
        var shown = items.Count > most ? [.. items.Take(most), $"{Number(items.Count - most)} {more}"] : items;
        return shown.Count < 2 ? string.Concat(shown) : $"{string.Join(", ", shown.SkipLast(1))} {and} {shown[^1]}";
    }

    /// <summary>A quantity, price or rate, with the decimals that it has.</summary>
    public string Number(decimal value) => Localised(Display.Number(value));

    public string Percent(decimal pct, decimal? other) =>
        Fixed(pct, Display.DecimalsToTellApart(pct, other ?? pct, 2)) + PercentSign;

    public string ExactPercent(decimal pct) => Number(pct) + PercentSign;

    /// <summary>Without the unit, and with the decimals that a reader needs.</summary>
    public string BasisPoints(decimal bp) => Fixed(bp, Math.Abs(bp) < 0.095m ? 2 : 1);

    /// <summary>Basis points as percentage points, without the unit.</summary>
    public string Points(decimal bp, decimal? other)
    {
        var points = bp / 100;
        var isUnderATenth = Math.Abs(points) is > 0 and < 0.0995m;
        var toShowIt = Display.DecimalsToTellApart(points, 0, isUnderATenth ? 3 : 2);
        var toTellItApart = Display.DecimalsToTellApart(points, (other ?? bp) / 100, toShowIt);
        return Fixed(points, toTellItApart);
    }

    /// <summary>
    /// In millions where that still shows the amount, and how far it is from <paramref name="other"/>.
    /// </summary>
    public string Money(decimal amount, string currency, decimal? other)
    {
        decimal[] toBeShown = [amount, amount - (other ?? amount)];
        var finest = toBeShown.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty().Min();
        var figure = finest switch
        {
            >= 10 * Million => InMillions(amount, decimals: 1),
            >= Million => InMillions(amount, decimals: 2),
            0 or >= 100 => Fixed(amount, 0),
            _ => Fixed(amount, Display.DecimalsToTellApart(finest, 0, 2)),
        };
        var norwegianUnit = currency == "NOK" ? "kroner" : currency;
        var text = IsEnglish ? $"{currency}{Space}{figure}" : $"{figure}{Space}{norwegianUnit}";
        return text.Trim(Space);
    }

    public string Fixed(decimal value, int decimals) => Localised(Display.Fixed(value, decimals));

    private string InMillions(decimal amount, int decimals) =>
        $"{Number(Rounding.To(amount / Million, decimals))}{Space}{(IsEnglish ? "million" : "mill.")}";

    private string Localised(string invariant) =>
        (IsEnglish ? invariant : invariant.Replace(',', Space).Replace('.', ',')).Replace('-', Minus);
}
