using System.Globalization;
using NodaTime.Text;

namespace Verifier.Demo;

/// <summary>The demo's own texts hold no comma or quotation mark, so nothing needs quoting.</summary>
internal static class Csv
{
    public static string Table(string header, IEnumerable<object?[]> rows) =>
        string.Concat(
            rows.Select(row => string.Join(',', row.Select(Cell))).Prepend(header).Select(line => line + "\n")
        );

    /// <summary>Rounds half away from zero, and shows exactly that many decimals.</summary>
    public static decimal Shown(this decimal value, int decimals) =>
        Math.Round(value, decimals, MidpointRounding.AwayFromZero) + new decimal(0, 0, 0, false, (byte)decimals);

    private static string? Cell(object? value) =>
        value switch
        {
            LocalDate date => LocalDatePattern.Iso.Format(date),
            YearMonth month => YearMonthPattern.Iso.Format(month),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
}
