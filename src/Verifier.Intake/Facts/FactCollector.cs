using Verifier.Core.Facts;
using Verifier.Intake.Books;
using Verifier.Intake.Cells;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Facts;

/// <summary>Copies the wanted columns of each row into a table of facts. A column that the file lacks is left out of it.</summary>
internal sealed class FactCollector
{
    private readonly Table table;
    private readonly List<Action> copiers = [];

    public FactCollector(Table table, IEnumerable<Column> columns)
    {
        (this.table, Facts) = (table, new FactTable(table.Log.File, table.Request.Symbols));
        foreach (var field in columns.Select(column => table[column]).Where(field => field.IsPresent))
        {
            field.Tidy = TidyOf(field.Column.Name) ?? field.Tidy;
            copiers.Add(
                field.Column.IsDate ? Into(Facts.Dates, field.Date)
                : field.Column.IsNumeric ? Into(Facts.Numbers, field.Packed)
                : Into(Facts.Texts, field.Symbol)
            );

            Action Into<T>(Dictionary<string, List<T>> lists, Func<T> read)
            {
                var cells = lists[field.Column.Name] = [];
                return () => cells.Add(read());
            }
        }
    }

    public FactTable Facts { get; }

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
        column.EndsWith("country", StringComparison.Ordinal) ? Countries.Code
        : column is "asset_class" or "underlying_class" ? AssetClassNames.Standard
        : column == "currency" ? code => Currencies.MainUnitOf(code) ?? Currencies.Tidy(code)
        : column == "size" ? SizeFamily
        : null;

    public void Add()
    {
        Facts.Lines.Add(table.Line);
        foreach (var copy in copiers)
        {
            copy();
        }
    }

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
