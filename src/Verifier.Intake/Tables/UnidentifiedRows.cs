using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Grids;
using Classes = Verifier.Core.Books.AssetClasses;

namespace Verifier.Intake.Tables;

/// <summary>
/// Knows the rows of holdings that have a value but no identifier and no quantity. Such a row is cash, or the sum of a
/// group.
/// </summary>
internal sealed class UnidentifiedRows(Table table)
{
    // An amount with this many significant digits does not equal a sum by chance.
    private const int DigitsThatProveASum = 6;

    private readonly Grid grid = table.Grid;
    private readonly int[] quantities = Places(table, StandardColumns.Quantity);
    private readonly int[] identifiers = Places(table, StandardColumns.Security);
    private readonly int[] names = Places(table, StandardColumns.Name);
    private readonly bool hasValues = Places(table, StandardColumns.Value).Length > 0;

    public bool IsAtOne()
    {
        foreach (var column in quantities)
        {
            if (!grid[column].IsEmpty)
            {
                return false;
            }
        }

        foreach (var column in identifiers)
        {
            if (!grid[column].IsEmpty && (quantities.Length == 0 || !IsClassOfAssets(column)))
            {
                return false;
            }
        }

        return hasValues && quantities.Length + identifiers.Length > 0;
    }

    /// <summary>
    /// Whether the row would be a group's sum, should it equal one: its amount is far from round, or a class of assets
    /// is its name.
    /// </summary>
    public bool CouldBeSum(decimal amount) =>
        Display.Plain(amount).Replace(".", "", StringComparison.Ordinal).Trim('-', '0').Length >= DigitsThatProveASum
        || (amount != 0 && names.Concat(identifiers).Any(IsClassOfAssets));

    private static int[] Places(Table table, Column column) =>
        [
            .. table
                .Fields.Where(field => field.Column == column)
                .SelectMany(field => field.Headings)
                .Select(heading => heading.Index),
        ];

    private bool IsClassOfAssets(int column) =>
        AssetClassNames.Standard(grid.Text(column))
            is Classes.Equity
                or Classes.Bond
                or Classes.Derivative
                or Classes.Fund;
}
