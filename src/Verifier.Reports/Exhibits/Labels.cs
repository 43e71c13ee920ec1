using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Review;
using Verifier.Core.Values;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Exhibits;

/// <summary>The words and units that the reports' tables and charts share.</summary>
internal static class Labels
{
    public static Notation English { get; } = new(Language.En);

    public static string Name<T>(T code)
        where T : struct, Enum => SheetWords.Of(code);

    public static string Capital(string text) =>
        text.Length == 0 ? "Not given" : char.ToUpperInvariant(text[0]) + text[1..];

    public static string ShortMonth(YearMonth month) => English.MonthName(month)[..3];

    public static string MonthAndYear(YearMonth month) => $"{ShortMonth(month)} {month.Year}";

    /// <summary>What a return is measured in.</summary>
    public static string Unit(ReturnBasis basis, Currency baseCurrency) =>
        basis == ReturnBasis.Base ? baseCurrency.Code : "the currency basket";

    public static string Dates(ValuationPeriod period) =>
        $"{English.Date(period.Opening)} to {English.Date(period.Closing)}";

    public static FormattedValue Outcome(Check check) =>
        check is { IsProvisional: true, Status: not CheckStatus.Break }
            ? new FormattedValue("Not verified", IsMarked: true)
            : Outcome(check.Status);

    public static FormattedValue Outcome(CheckStatus status) =>
        new(Name(status), IsMarked: status == CheckStatus.Break);

    /// <summary>Millions for a large fund, so that its values have five digits or more.</summary>
    public static (decimal Size, string Name) UnitFor(IEnumerable<decimal> values, string currency) =>
        values.Select(Math.Abs).DefaultIfEmpty().Max() switch
        {
            >= 10_000_000_000 => (1_000_000, $"{currency} million"),
            >= 100_000_000 => (1_000, $"{currency} thousand"),
            _ => (1, currency),
        };

    public static string WithMinusSign(string number) => number.Replace('-', '\u2212');

    public static string Correction(Restatement note)
    {
        var measure = note.Measure == Measure.Benchmark ? "benchmark return" : "return";
        var before = English.Percent(note.OldPct, note.NewPct);
        var after = English.Percent(note.NewPct, note.OldPct);
        return $"On {English.Date(note.Recorded)} we corrected {English.Month(note.Month)}. "
            + $"The {measure} of {note.Portfolio} for the year through {English.Month(note.Through)} "
            + $"changed from {before} to {after}. The change is {Name(note.Class).ToLowerInvariant()}.";
    }
}
