using System.Text;
using ClosedXML.Excel;
using Verifier.Core.Controls;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Workbooks.Grid;

/// <summary>What goes into a cell: a value, or a formula of ours. Users' text is only ever a value.</summary>
internal sealed record Entry(XLCellValue Value, Look Look)
{
    public const int Cents = 2,
        Percent = 4,
        BasisPoints = 2,
        Rates = 6;

    // A cell holds 32,767 characters.
    private const int LongestText = 32_000,
        MostDecimals = 8;

    public static Entry Empty { get; } = new(Blank.Value, Look.Text);

    public string? Formula { get; init; }

    /// <summary>Whether the formula must give <see cref="Value"/>, which takes its place if it does not.</summary>
    public bool IsVouched { get; init; }

    /// <summary>How far a vouched formula may be from its value, beyond what binary arithmetic leaves.</summary>
    public double Slack { get; init; }

    /// <summary>How many columns it takes.</summary>
    public int Span { get; init; } = 1;

    public static implicit operator Entry(string? text) => Text(text, Look.Text);

    public static Entry Text(string? text, Look look) =>
        new(string.IsNullOrEmpty(text) ? Blank.Value : Clean(text), look);

    public static IEnumerable<Entry> Blanks(int count) => Enumerable.Repeat(Empty, count);

    public static Entry Wide(string text, int columns) => Text(text, Look.Text).Across(columns);

    /// <summary>Text that keeps its zeros even when someone edits the cell.</summary>
    public static Entry Id(string text) => Text(text, Look.Text with { Format = "@" });

    public static Entry Date(LocalDate? date) =>
        new(
            date is { } known ? known.ToDateTimeUnspecified() : Blank.Value,
            new Look { Format = "yyyy-mm-dd", IsRuled = true }
        );

    public static Entry Number(decimal? value, int decimals) =>
        new(value is { } known ? (double)known : Blank.Value, Look.Number(decimals));

    /// <summary>A quantity, price or rate, with the decimals that its file gave it.</summary>
    public static Entry AsGiven(decimal? value) => Number(value, Math.Min((int)(value?.Scale ?? 0), MostDecimals));

    public static Entry Live(string formula, int decimals) =>
        new(Blank.Value, Look.Number(decimals)) { Formula = formula };

    /// <summary>A formula for a figure of the findings. Without the figure the cell is empty.</summary>
    public static Entry Live(string? formula, int decimals, decimal? figure) =>
        Number(figure, decimals) with
        {
            Formula = figure is null ? null : formula,
            IsVouched = true,
        };

    public static Entry Status(CheckStatus status) => Text(SheetWords.Of(status), Look.Of(status));

    /// <summary>A formula, since that stays with its row in a sort where a cell's own link may not.</summary>
    public static Entry Link(string sheet, string row, string label) =>
        new(Blank.Value, Look.Text with { Ink = Look.Navy, IsUnderlined = true })
        {
            Formula = $"HYPERLINK(\"#'{sheet}'!A\"&{row},\"{label}\")",
        };

    /// <summary>Marks a figure from a file that formulas read, so that an auditor knows what to change.</summary>
    public Entry AsInput() => this with { Look = Look with { Ink = Look.Blue } };

    public Entry AsTotal() => this with { Look = Look with { IsBold = true, Fill = Look.Fill ?? Look.Mist } };

    public Entry AsAside() => this with { Look = Look with { Ink = Look.Grey } };

    public Entry AsProvisional(bool isProvisional) =>
        isProvisional ? this with { Look = Look with { Fill = Look.Of(CheckStatus.Noted).Fill } } : this;

    public Entry Across(int columns) => this with { Span = columns };

    private static string Clean(string text)
    {
        var clean = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (clean.Length >= LongestText)
            {
                clean.Append('…');
                break;
            }

            var isUnfit = (Rune.IsControl(rune) && rune.Value != '\n') || rune.Value is 0xFFFE or 0xFFFF;
            clean.Append(isUnfit ? " " : rune.ToString());
        }

        // ClosedXML takes one leading apostrophe off, and marks the cell as text for good.
        var looksLikeFormula = clean[0] is '=' or '+' or '-' or '@' or '\'';
        return looksLikeFormula ? $"'{clean}" : clean.ToString();
    }
}
