using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Reports.Letters.Views;

/// <summary>All differences of timing or method that have one cause, in whatever portfolio.</summary>
internal sealed record NoiseView(Cause Cause, Nature Nature, int Count)
{
    /// <summary>Those that move a return most come first.</summary>
    public static List<NoiseView> Of(Findings findings)
    {
        var noise =
            from item in findings.Exceptions
            where item.Nature is Nature.Timing or Nature.Method
            group item by (item.Cause, item.Nature) into same
            orderby same.Sum(item => Math.Abs(item.EffectBp ?? 0)) descending
            select new NoiseView(same.Key.Cause, same.Key.Nature, same.Sum(item => item.Count));
        var views = noise.ToList();

        // The rounding of a quote is no exception, but it may be all that lies between two returns.
        var quoteIsRounded = findings.Checks.Any(check =>
            check is { Control: Control.Return, Differs: true }
            && check.Causes.Any(step => step.Cause == Cause.Rounding && step.IsVisible())
        );
        var addsToTheList = quoteIsRounded && views.Count > 0 && !views.Exists(view => view.Cause == Cause.Rounding);
        return addsToTheList ? [.. views, new NoiseView(Cause.Rounding, Nature.Method, 1)] : views;
    }
}
