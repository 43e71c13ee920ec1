using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Results;
using Verifier.Reports.Wording;
using Verifier.Reports.Workbooks.Grid;

namespace Verifier.Reports.Workbooks.Lists;

/// <summary>One thing to review: an exception, or a check that differs for something which is none.</summary>
internal sealed record ReviewRow(int Number, string Id, ExceptionItem? Item, Check? Check)
{
    /// <summary>Errors and open items, then other breaks, and then what needs no action.</summary>
    public static List<ReviewRow> Of(IReadOnlyList<ExceptionItem> exceptions, IReadOnlyList<Check> checks)
    {
        var uncovered = UncoveredChecks
            .In(checks, exceptions)
            .OrderBy(check => check.Status.Rank())
            .ThenBy(check => check.Difference is not null);
        var rows = exceptions
            .Select(item => new ReviewRow(0, item.Id, item, null))
            .Concat(uncovered.Select(check => new ReviewRow(0, check.Id, null, check)));
        return [.. rows.OrderBy(row => !row.NeedsAction).Select((row, at) => row with { Number = at + 1 })];
    }

    public bool NeedsAction => Item?.Nature.IsReal() ?? Check?.Status == CheckStatus.Break;

    public string Title => Item is { } item ? SheetWords.Of(item) : SheetWords.Of(Check!);

    public decimal? Size => Item?.Size ?? Check?.Difference;

    public string Unit(string currency) => Check is { } check ? SheetWords.Unit(check, currency) : currency;

    /// <summary>Its nature in the colour of what it calls for, or a check's status.</summary>
    public Entry Kind() =>
        Item?.Nature switch
        {
            null => Entry.Status(Check!.Status),
            Nature.Error => Entry.Text(SheetWords.Of(Nature.Error), Look.Of(CheckStatus.Break)),
            Nature.Open => Entry.Text(SheetWords.Of(Nature.Open), Look.Of(CheckStatus.Noted)),
            var other => Entry.Text(SheetWords.Of(other.Value), Look.Of(CheckStatus.NotRun)),
        };

    public string Why()
    {
        if (Item is not { } item)
        {
            return (Check!.IsProvisional ? "Provisional. " : "") + SheetWords.MainCauses(Check, "; ");
        }

        var isOfTheLargest = item.Count > 1 && item.Name.Length > 0;
        return SheetWords.Join(isOfTheLargest ? $"The largest is {item.Name}." : "", English.Of(item.Detail));
    }
}
