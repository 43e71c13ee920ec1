using System.Text.RegularExpressions;
using Verifier.Core.Values;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Layouts;

namespace Verifier.Intake.Tables;

/// <summary>What the lines above the header, and the file's name, say of the table.</summary>
internal sealed partial class Titles(InputFile file, IReadOnlyList<TitleLine> lines, Layout layout)
{
    private readonly DateStyle? style = layout.Dates;

    /// <summary>From a title such as "Amounts in NOK thousands".</summary>
    public decimal Scale =>
        lines.Select(line => Units.ScaleIn(line.Text)).FirstOrDefault(scale => scale is not null) ?? 1;

    public string? After(Label label) =>
        lines.Select(line => label.ValueIn(line.Cells)).FirstOrDefault(value => value is not null);

    /// <summary>From a title such as "All amounts in USD", or "Reporting currency: USD".</summary>
    public (string Currency, int Line)? Currency =>
        lines
            .Select(line => Units.CurrencyIn(line.Text) is { } code ? (code, line.Line) : ((string, int)?)null)
            .FirstOrDefault(found => found is not null);

    /// <summary>The day that the table tells of, and where that was read. None if nothing names exactly one.</summary>
    public (LocalDate Date, string Where)? AsOf()
    {
        // Where a layout knows the line with the date, any other date is of something else.
        var dated = lines.Where(line => !layout.Titles.ContainsKey("date") && !OtherDate().IsMatch(line.Text)).ToList();
        var labelled = dated
            .Where(line => AsOfLabel().IsMatch(line.Text) && WrittenDate.Find(line.Text, style).Any())
            .ToList();
        var inTitle = (labelled.Count > 0 ? labelled : dated)
            .SelectMany(line => Dates(line.Text, $"line {line.Line}"))
            .ToList();
        var names = new[] { file.Member, file.Name }.OfType<string>().Select(name => Path.GetFileName(name)).ToList();
        var inName = names.SelectMany(name => Dates(name, "the file's name")).ToList();
        var months = names
            .SelectMany(name => MonthInName().Matches(name))
            .Select(match => (WrittenDate.ParseMonth(match.Value)?.LastDay(), "the month in the file's name"))
            .ToList();
        var bestPlace = new[] { inTitle, inName, months }.FirstOrDefault(found => found.Count > 0) ?? [];
        var different = bestPlace.DistinctBy(one => one.Item1).ToList();
        return different is [(LocalDate date, string where)] ? (date, where) : null;
    }

    private IEnumerable<(LocalDate?, string)> Dates(string text, string where) =>
        WrittenDate.Find(text, style).Select(found => (found.Date.In(style), where));

    [GeneratedRegex(@"\b(as ?of|as at|as on|per|pr|date|dato|datum|stand|stichtag|zum)\b", RegexOptions.IgnoreCase)]
    private static partial Regex AsOfLabel();

    [GeneratedRegex(
        @"\b(inception|launch|print|generat|creat|export|download|produc|run (on|at|date)|utskr|skrevet ut"
            + @"|erstellt|gedruckt|aufleg)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherDate();

    [GeneratedRegex(@"(?<!\d)(19|20)\d\d[-_]?(0[1-9]|1[0-2])(?!\d)")]
    private static partial Regex MonthInName();
}
