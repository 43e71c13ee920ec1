using System.Globalization;
using System.Text.RegularExpressions;
using Verifier.Core.Arrays;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;

namespace Verifier.Intake.Tables;

/// <summary>A line that is no record, with how many of the figures below it are above and below zero.</summary>
internal sealed record Section(int Line, string Text)
{
    public int Positive { get; set; }

    public int Negative { get; set; }
}

/// <summary>
/// Watches the lines that are no records for what they say of the records: an account, a date, a currency, a scale or a
/// count.
/// </summary>
internal sealed partial class Notes
{
    private const int MostSections = 1_000;

    private readonly Table table;
    private readonly List<Section> sections = [];
    private GivenValue? given;

    public Notes(Table table)
    {
        this.table = table;
        Currency =
            table.Start.Sheet.Name is { } name && Units.CurrencyIn(name) is { } code
                ? (code, "the sheet's name")
                : null;
        if (table.Start.Titles.LastOrDefault(title => title.Text.Length > 0) is { } last && !table.Layout.IsReport)
        {
            sections.Add(new Section(last.Line, last.Text));
        }
    }

    public IReadOnlyList<Section> Sections => sections;

    public (string Code, string Where)? Currency { get; private set; }

    public (decimal Factor, string Where)? Scale { get; private set; }

    public void See(IReadOnlyList<string> cells, int line)
    {
        var text = Words.Joined(cells);
        SeeUnits(cells, $"line {line}");
        if (sections.Count < MostSections)
        {
            sections.Add(new Section(line, text));
        }

        if (Gives(cells, text) is (string column, string label))
        {
            given = new GivenValue(line, text, column, label);
        }
    }

    /// <summary>Also for the label of a total, and for another sheet.</summary>
    public void SeeUnits(IReadOnlyList<string> cells, string where)
    {
        var amounts = table.Fields.FirstOrDefault(field => field.Column.Type == CellType.Amount);
        var text = Words.Joined(cells);
        var under = Heading.Of($"value {cells.ElementAtOrDefault(amounts?.Index ?? -1)}", 0);

        // A row of units has the rest of a heading, and nothing else.
        var isUnit = under.Stem == "value";
        Currency ??= (Units.CurrencyIn(text) ?? (isUnit ? under.Currency : null)) is { } code ? (code, where) : null;

        // A note on one holding may speak of millions too.
        var scale =
            isUnit && under.Scale != 1 ? under.Scale
            : OfAllAmounts().IsMatch(text) ? Units.ScaleIn(text)
            : null;
        Scale ??= scale is { } factor ? (factor, where) : null;
    }

    public void SeeFigure(PackedDecimal size)
    {
        if (sections is [.., var current])
        {
            current.Positive += size.Digits > 0 ? 1 : 0;
            current.Negative += size.Digits < 0 ? 1 : 0;
        }
    }

    /// <summary>A sender's count may take in its header and its trailer.</summary>
    public void CheckCount(IReadOnlyList<string> cells, int line, int rows)
    {
        var match = RecordCount().Match(Words.Joined(cells));
        if (!match.Success)
        {
            return;
        }

        var stated = int.Parse(match.Groups["count"].Value, CultureInfo.InvariantCulture);
        if (rows > 0 && stated > rows + 2)
        {
            table.Log.Doubt(
                line,
                null,
                $"The file counts {Display.Count(stated, "record")}, but has {Display.Number(rows)}.",
                $"Rows may be missing. {Remedies.AskAgain}"
            );
        }
    }

    /// <summary>Call it at each record. A note with no record below it gives nothing.</summary>
    public void Check()
    {
        if (given is (int line, string text, string column, string label))
        {
            given = null;
            table.Log.Doubt(
                line,
                null,
                $"{Spelling.Quote(text)} seems to give the {column} of the rows below it.",
                $"If it does, give the source a layout with sections: {{{column}: '{label}'}}. "
                    + $"If not, give the {column} under constants."
            );
        }
    }

    /// <summary>
    /// For a table whose rows cannot prove their scale. A note comes too late to be applied, and may not be about this
    /// column.
    /// </summary>
    public void CheckScale(Field amounts)
    {
        if (
            Scale is (decimal factor, string where)
            && amounts.Index >= 0
            && Math.Abs(amounts.Scale) == 1
            && !table.Layout.Factors.ContainsKey(amounts.Column.Name)
        )
        {
            table.Log.Doubt(
                null,
                amounts.Column.Name,
                $"The figures seem to be in units of {Display.Number(factor)}, by {where}.",
                $"If they are, give the source a layout with scale: {{{amounts.Column.Name}: "
                    + $"{Display.Plain(factor)}}}. If not, give it a scale of 1."
            );
        }
    }

    [GeneratedRegex(
        @"^((?:(?:client |custody )?account|portfolio|konto|depot)(?: ?(?:no|nr|number|id))?|currency|valuta"
            + @"|währung)\.? ?:\s*\S",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Opening();

    [GeneratedRegex(
        @"^(holdings|positions|beholdning\w*|bestand|valuation)? ?(as of|as at|per|zum):? ",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AsOf();

    [GeneratedRegex(
        @"\b(amounts|values|figures|beløp|verdier|tall|beträge|werte)\b|^\W*(in |i |000)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OfAllAmounts();

    [GeneratedRegex(
        @"^((record|row) count|(total|number of|no\. of) (records|rows)) ?[:=]? ?(?<count>[0-9]{1,9})$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex RecordCount();

    private bool HasOtherDate(string text, string? known)
    {
        var days = WrittenDate.Find(text, table.Layout.Dates).Select(found => found.Date.In(table.Layout.Dates));
        return days.Any(day => day is null || Display.Date(day.Value) != known);
    }

    private (string Column, string Label)? Gives(IReadOnlyList<string> cells, string text)
    {
        Field? Lacking(string column) =>
            table.Fields.FirstOrDefault(field =>
                field.Column.Name == column && field.Index < 0 && !table.Layout.Supplies(column)
            );
        foreach (var (column, label) in table.Layout.Titles)
        {
            if (label.ValueIn(cells) is { } value && Lacking(column) is { } field)
            {
                return value == field.Constant ? null : (column, label.Text);
            }
        }

        var dated = AsOf().Match(text);
        if (dated.Success && Lacking("date") is { } date && HasOtherDate(text, date.Constant))
        {
            return ("date", $"/^{dated.Value}(.+)/");
        }

        var match = Opening().Match(Words.Joined(cells, ": "));
        var named = Words.Key(match.Groups[1].Value) is "currency" or "valuta" or "wahrung" ? "currency" : "account";
        return match.Success && Lacking(named) is not null ? (named, match.Groups[1].Value) : null;
    }

    /// <summary>A note that seems to give a column's value to the rows below it.</summary>
    private sealed record GivenValue(int Line, string Text, string Column, string Label);
}
