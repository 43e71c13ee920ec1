namespace Verifier.Core.Analyses.Performance;

/// <summary>Sample statistics. A deviation divides by n − 1, and is NaN for fewer than two figures.</summary>
internal static class Statistics
{
    public static double Covariance(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        if (first.Count < 2)
        {
            return double.NaN;
        }

        var (firstMean, secondMean) = (first.Average(), second.Average());
        return first.Zip(second, (one, other) => (one - firstMean) * (other - secondMean)).Sum() / (first.Count - 1);
    }

    // A constant series has a variance of rounding noise, and a ratio over that would be huge and not none.
    public static double Deviation(IReadOnlyList<double> values)
    {
        var deviation = Math.Sqrt(Covariance(values, values));
        return deviation < 1e-14 ? 0 : deviation;
    }

    /// <summary>With linear interpolation between the ordered values.</summary>
    public static double Quantile(IEnumerable<double> values, double share)
    {
        var ordered = values.Order().ToList();
        var place = (ordered.Count - 1) * share;
        var below = (int)place;
        var above = Math.Min(below + 1, ordered.Count - 1);
        return ordered[below] + ((place - below) * (ordered[above] - ordered[below]));
    }

    /// <summary>Returns are fractions here.</summary>
    public static double Link(IEnumerable<double> returns) =>
        returns.Aggregate(1.0, (growth, one) => growth * (1 + one)) - 1;

    /// <summary>Twelve months or fewer are not annualised.</summary>
    public static double Annualised(IReadOnlyList<double> monthly) =>
        monthly.Count <= 12 ? Link(monthly) : Math.Pow(1 + Link(monthly), 12.0 / monthly.Count) - 1;

    /// <summary>Unlike the library's sum, which takes what is unknown for zero.</summary>
    public static double? SumIfAllKnown(this IEnumerable<double?> values) =>
        values.Aggregate((double?)0, (sum, value) => sum + value);

    public static double? Finite(double value) => double.IsFinite(value) ? value : null;
}
