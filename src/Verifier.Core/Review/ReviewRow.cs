using Verifier.Core.Causes;
using Verifier.Core.Controls;
using Verifier.Core.Exceptions;
using Verifier.Core.Results;

namespace Verifier.Core.Review;

/// <summary>One thing to review: an exception, or a check that differs for something which is none.</summary>
internal sealed record ReviewRow(int Number, string Id, ExceptionItem? Item, Check? Check)
{
    public bool NeedsAction => Item?.Nature.IsReal() ?? Check?.Status == CheckStatus.Break;

    public decimal? Size => Item?.Size ?? Check?.Difference;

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

    public static List<ReviewRow> Of(Findings findings) => Of(findings.Exceptions, findings.Checks);
}
