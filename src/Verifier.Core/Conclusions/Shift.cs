using Verifier.Core.Recomputation;
using Verifier.Core.Returns;

namespace Verifier.Core.Conclusions;

/// <summary>By how much something raises the values and flows that a return is computed from.</summary>
internal sealed record Shift(decimal Opening, decimal Closing, IReadOnlyList<DatedAmount> Flows)
{
    public static Shift None { get; } = new(0, 0, []);

    public bool IsNone => Opening == 0 && Closing == 0 && Flows.Count == 0;

    public Shift Negated => new(-Opening, -Closing, [.. Flows.Select(flow => flow with { Amount = -flow.Amount })]);

    public static Shift Sum(IEnumerable<Shift> shifts)
    {
        var all = shifts.ToList();
        return new(
            all.Sum(shift => shift.Opening),
            all.Sum(shift => shift.Closing),
            [.. all.SelectMany(shift => shift.Flows)]
        );
    }

    /// <summary>Our return, by our method, with this added to our values and flows.</summary>
    public decimal? ReturnOf(OurPortfolio ours)
    {
        if (IsNone || ours.Working.Pct.Value is null)
        {
            return ours.Working.Pct.Value;
        }

        var inputs = ours.Inputs;
        var shifted = inputs with
        {
            Opening = inputs.Opening with { Amount = inputs.Opening.Amount + Opening },
            Closing = inputs.Closing with { Amount = inputs.Closing.Amount + Closing },
            Flows = [.. inputs.Flows, .. Flows],
        };
        return ReturnCalculator.Compute(ours.Portfolio.Method, shifted).Pct.Value;
    }

    /// <summary>What it does to our return, if it is in our figures.</summary>
    public decimal? EffectBpIn(OurPortfolio ours) => (ours.Working.Pct.Value - Negated.ReturnOf(ours)) * 100;

    /// <summary>What it would do to a return that is otherwise ours.</summary>
    public decimal? EffectBpOn(OurPortfolio ours) => (ReturnOf(ours) - ours.Working.Pct.Value) * 100;
}
