using Verifier.Core.Facts;
using Verifier.Intake.Cells;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Facts;

/// <summary>The columns that facts are read from.</summary>
internal static class FactColumns
{
    public static FactSpec Security { get; } = new("security", FactType.Text);

    public static FactSpec Date { get; } = new("date", FactType.Date);

    /// <summary>The column for a fact, with the other headings that the usual facts go by.</summary>
    public static Column ColumnOf(FactSpec spec) =>
        spec.Name switch
        {
            "security" => StandardColumns.Security with
            {
                Headings = StandardColumns.Security.Headings + "|name",
                IsRequired = true,
            },
            "country" => StandardColumns.Country with { },
            "sector" => StandardColumns.Sector with { },
            "name" => StandardColumns.Name with { },
            "asset_class" => StandardColumns.AssetClass with { },
            "currency" => StandardColumns.Currency with
            {
                Headings = "market currency|" + StandardColumns.Currency.Headings,
            },
            "date" => new Column("date", CellType.Month, "month|period|måned|monat|" + StandardColumns.Date.Headings),
            "voting_share" => new Column(
                spec.Name,
                CellType.Percent,
                "voting|voting pct|voting share pct|voting shares|stemmeandel"
            ),
            "market_cap" => new Column(
                spec.Name,
                CellType.Amount,
                "market capitalisation|market capitalization|free float market cap|market value"
            ),
            "rating" => new Column(spec.Name, CellType.Text, "credit rating"),
            _ => new Column(
                spec.Name,
                spec.Type switch
                {
                    FactType.Date => CellType.Date,
                    FactType.Number => CellType.Percent,
                    _ => CellType.Text,
                }
            ),
        };

    /// <summary>How a column's texts are spelt in rules and in facts alike.</summary>
    public static Func<string, string>? TidyOf(string column) =>
        column switch
        {
            _ when column.EndsWith("country", StringComparison.Ordinal) => Countries.Code,
            "asset_class" or "underlying_class" => AssetClassNames.Standard,
            "currency" => code => Currencies.MainUnitOf(code) ?? Currencies.Tidy(code),
            "size" => SizeFamily,
            _ => null,
        };

    private static string SizeFamily(string text) =>
        Words
            .Key(text)
            .Replace("caps", "", StringComparison.Ordinal)
            .Replace("cap", "", StringComparison.Ordinal) switch
        {
            "l" or "lc" or "large" => "large",
            "m" or "mc" or "mid" or "medium" => "mid",
            "s" or "sc" or "small" => "small",
            "micro" => "micro",
            _ => text,
        };
}
