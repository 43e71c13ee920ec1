using Verifier.Core.Controls;
using Verifier.Core.Review;

namespace Verifier.Reports.Letters.Views;

/// <summary>A break as operations follow it.</summary>
internal sealed record BreakView(CheckView Check, BreakState State, YearMonth Since, string Owner)
{
    public static BreakView Of(Check check, Edition edition)
    {
        var tracked = edition.Breaks.FirstOrDefault(one => one.Id == check.Id);
        return new BreakView(
            CheckView.Of(check),
            tracked?.State ?? BreakState.New,
            tracked?.Since ?? edition.Findings.Month,
            tracked?.Note?.Owner ?? ""
        );
    }
}
