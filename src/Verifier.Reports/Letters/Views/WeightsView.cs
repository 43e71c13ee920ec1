using Verifier.Core.Controls;

namespace Verifier.Reports.Letters.Views;

internal sealed record WeightView(string Name, decimal? Ours, decimal? Theirs);

internal sealed record WeightsView(string Name, int Count, IReadOnlyList<WeightView> Components)
{
    public static WeightsView Of(Check check) =>
        new(
            check.Subject,
            check.Faults.Count,
            [.. check.Faults.Select(fault => new WeightView(fault.Name, fault.Found, fault.Expected))]
        );
}
