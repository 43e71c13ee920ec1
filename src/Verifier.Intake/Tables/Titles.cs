using System.Text.RegularExpressions;
using Verifier.Core.Books;
using Verifier.Intake.Cells;

namespace Verifier.Intake.Tables;

/// <summary>What the lines above the header, and the file's name, say of the table.</summary>
internal sealed partial class Titles(InputFile file, IReadOnlyList<TitleLine> lines, DateStyle? style)
{
    /// <summary>From a title such as "Amounts in NOK thousands".</summary>
    public decimal Scale => lines.Select(line => ScaleInTitle().Match(line.Text)).Where(match => match.Success)
        .Select(match => Heading.ScaleOf(match.Groups["scale"].Value)).FirstOrDefault() ?? 1;

    /// <summary>What follows a label, in the next cell or after a colon.</summary>
    public string? After(string label) =>
        lines.Select(line => line.Cells.SelectMany(cell => cell.Split(':', 2, StringSplitOptions.TrimEntries)).Where(part => part.Length > 0)
            .SkipWhile(part => Words.Key(part) != Words.Key(label)).Skip(1).FirstOrDefault()).FirstOrDefault(value => value is not null);

    /// <summary>The day that the table tells of, and where that was read. None if nothing names exactly one.</summary>
    public (LocalDate Date, string Where)? AsOf()
    {
        var dated = lines.Where(line => !OtherDate().IsMatch(line.Text)).ToList();
        var labelled = dated.Where(line => AsOfLabel().IsMatch(line.Text) && WrittenDate.Find(line.Text, style).Any()).ToList();
        var inTitle = (labelled.Count > 0 ? labelled : dated).SelectMany(line => Dates(line.Text, $"line {line.Line}")).ToList();
        var names = new[] { file.Member, file.Name }.OfType<string>().Select(name => Path.GetFileName(name)).ToList();
        var inName = names.SelectMany(name => Dates(name, "the file's name")).ToList();
        var months = names.SelectMany(name => MonthInName().Matches(name))
            .Select(match => (WrittenDate.ParseMonth(match.Value)?.LastDay(), "the month in the file's name")).ToList();
        return new[] { inTitle, inName, months }.FirstOrDefault(found => found.Count > 0)?.DistinctBy(one => one.Item1).ToList() is [({ } date, var where)]
            ? (date, where)
            : null;
    }

    private IEnumerable<(LocalDate?, string)> Dates(string text, string where) => WrittenDate.Find(text, style).Select(found => (found.Date.In(style), where));

    [GeneratedRegex(@"\b(as ?of|as at|per|pr|date|dato|datum|stand|stichtag|zum)\b", RegexOptions.IgnoreCase)]
    private static partial Regex AsOfLabel();

    [GeneratedRegex(@"\b(inception|launch|print|generat|creat|export|download|produc|run (on|at|date)|utskr|skrevet ut|erstellt|gedruckt|aufleg)", RegexOptions.IgnoreCase)]
    private static partial Regex OtherDate();

    [GeneratedRegex(@"(\b(?i:in|i)|\b[A-Z]{3}) (?<scale>(?i:thousands?|millions?|billions|tusen|millioner|tausend|millionen|mill|mio)|1[ ,.]?000|'000)(?![\w,.]\d)\b")]
    private static partial Regex ScaleInTitle();

    [GeneratedRegex(@"(?<!\d)(19|20)\d\d[-_]?(0[1-9]|1[0-2])(?!\d)")]
    private static partial Regex MonthInName();
}
