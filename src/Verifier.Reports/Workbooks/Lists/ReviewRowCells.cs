using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Review;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>What the sheets say of a row to review.</summary>
internal static class ReviewRowCells
{
    public static string Title(this ReviewRow row) =>
        row.Item is { } item ? SheetWords.Of(item) : SheetWords.Of(row.Check!);

    public static string Unit(this ReviewRow row, string currency) =>
        row.Check is { } check ? SheetWords.Unit(check, currency) : currency;

    /// <summary>Its nature in the colour of what it calls for, or a check's status.</summary>
    public static Entry Kind(this ReviewRow row) =>
        row.Item?.Nature switch
        {
            null => Entry.Status(row.Check!.Status),
            Nature.Error => Entry.Text(SheetWords.Of(Nature.Error), Look.Of(CheckStatus.Break)),
            Nature.Open => Entry.Text(SheetWords.Of(Nature.Open), Look.Of(CheckStatus.Noted)),
            var other => Entry.Text(SheetWords.Of(other.Value), Look.Of(CheckStatus.NotRun)),
        };

    public static string Why(this ReviewRow row)
    {
        if (row.Item is not { } item)
        {
            return (row.Check!.IsProvisional ? "Provisional. " : "") + SheetWords.MainCauses(row.Check, "; ");
        }

        var isOfTheLargest = item.Count > 1 && item.Name.Length > 0;
        return SheetWords.Join(isOfTheLargest ? $"The largest is {item.Name}." : "", English.Of(item.Detail));
    }
}
