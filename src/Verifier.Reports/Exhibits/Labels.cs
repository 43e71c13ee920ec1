using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Review;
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

    public static string Correction(Restatement note) =>
        $"On {English.Date(note.Recorded)} we corrected {English.Month(note.Month)}. The {(note.Measure == Measure.Benchmark ? "benchmark " : "")}return of {note.Portfolio} "
        + $"for the year through {English.Month(note.Through)} changed from {English.Percent(note.OldPct, note.NewPct)} to {English.Percent(note.NewPct, note.OldPct)}. "
        + $"The change is {Name(note.Class).ToLowerInvariant()}.";
}
