using Verifier.Intake.Books;
using Verifier.Intake.Grids;
using Classes = Verifier.Core.Books.AssetClasses;

namespace Verifier.Intake.Tables;

/// <summary>Knows the rows of holdings that have a value but no identifier and no quantity. Such a row is cash, or the sum of a group.</summary>
internal sealed class BareRows(Table table)
{
    // That so many digits agree with a sum is no chance.
    private const int TellingDigits = 6;

    private readonly Grid grid = table.Grid;
    private readonly int[] columns = table.Fields.Any(field => field.Column == StandardColumns.Value && field.Index >= 0)
        ? [.. table.Fields.Where(field => field.Column == StandardColumns.Security || field.Column == StandardColumns.Quantity).SelectMany(field => field.Headings).Select(heading => heading.Index)]
        : [];

    public bool IsAtOne()
    {
        foreach (var column in columns)
        {
            if (!grid[column].IsEmpty)
            {
                return false;
            }
        }

        return columns.Length > 0;
    }

    /// <summary>Whether the row would be a group's sum, should it equal one: its amount is far from round, or a class of assets is its name.</summary>
    public bool CouldBeSum(decimal amount) =>
        Core.Say.Plain(amount).Replace(".", "", StringComparison.Ordinal).Trim('-', '0').Length >= TellingDigits
        || (amount != 0 && table.Fields.FirstOrDefault(field => field.Column == StandardColumns.Name && field.Index >= 0) is { } name
            && AssetClassNames.Standard(grid.Text(name.Index)) is Classes.Equity or Classes.Bond or Classes.Derivative or Classes.Fund);
}
