using Verifier.Core.Values;

namespace Verifier.Core.Returns;

/// <summary>The rate r that solves V1 = V0(1 + r) + sum of C(1 + r)^w.</summary>
internal static class BaiRate
{
    // The search runs over ln(1 + r), from a loss of all but a millionth to a millionfold gain.
    private const double Reach = 14;
    private const double FirstStep = 1e-3;
    private const double StepGrowth = 1.2;

    /// <summary>Where several rates solve it, the one nearest zero. None where no rate does.</summary>
    public static decimal? Solve(
        ValuationPeriod period,
        decimal opening,
        decimal closing,
        IReadOnlyList<DatedAmount> flows
    )
    {
        // As shares of the opening value, so that the size of the amounts cannot matter.
        var terms = flows
            .Select(flow => (Share: (double)(flow.Amount / opening), Weight: (double)period.WeightOf(flow.Date)))
            .ToArray();
        var target = (double)(closing / opening);
        double Miss(double logGrowth) =>
            Math.Exp(logGrowth) + terms.Sum(term => term.Share * Math.Exp(logGrowth * term.Weight)) - target;

        if (closing - opening - flows.Sum(flow => flow.Amount) == 0)
        {
            return 0;
        }

        for (double near = 0, far = FirstStep; near < Reach; near = far, far *= StepGrowth)
        {
            foreach (var direction in (ReadOnlySpan<int>)[1, -1])
            {
                if (Math.Sign(Miss(direction * near)) != Math.Sign(Miss(direction * far)))
                {
                    return (decimal)double.ExpM1(Bisect(Miss, direction * near, direction * far));
                }
            }
        }

        return null;
    }

    private static double Bisect(Func<double, double> miss, double from, double to)
    {
        var signAtFrom = Math.Sign(miss(from));
        for (var halving = 0; halving < 80; halving++)
        {
            var middle = (from + to) / 2;
            (from, to) = Math.Sign(miss(middle)) == signAtFrom ? (middle, to) : (from, middle);
        }

        return (from + to) / 2;
    }
}
