using MathNet.Numerics.LinearAlgebra;

namespace Verifier.Core.Analyses.Performance;

internal sealed record Coefficient(double Value, double Error)
{
    /// <summary>One star at 5% and two at 1%, by the normal distribution.</summary>
    public string Stars =>
        Math.Abs(Value / Error) switch
        {
            > 2.5758 => "**",
            > 1.96 => "*",
            _ => "",
        };
}

/// <summary>
/// Least squares with Newey-West errors: Bartlett weights, and no small-sample correction. The intercept comes first.
/// </summary>
internal sealed record Regression(IReadOnlyList<Coefficient> Coefficients, double AdjustedRSquared, int Observations)
{
    private const int Lags = 3;

    /// <summary>None if there are too few observations, or a factor is a mix of the others.</summary>
    public static Regression? Of(IReadOnlyList<double> outcome, IReadOnlyList<IReadOnlyList<double>> factors)
    {
        if (outcome.Count <= factors.Count + 1 + Lags)
        {
            return null;
        }

        var x = Matrix<double>.Build.Dense(outcome.Count, factors.Count + 1, (row, column) =>
            column == 0 ? 1 : factors[column - 1][row]
        );
        var y = Vector<double>.Build.DenseOfEnumerable(outcome);
        if (x.Rank() < x.ColumnCount)
        {
            return null;
        }

        var slopes = x.QR().Solve(y);
        var residuals = y - (x * slopes);
        var scores = x.MapIndexed((row, _, value) => value * residuals[row]);
        var middle = scores.TransposeThisAndMultiply(scores);
        for (var lag = 1; lag <= Lags; lag++)
        {
            var lagged = scores
                .SubMatrix(lag, x.RowCount - lag, 0, x.ColumnCount)
                .TransposeThisAndMultiply(scores.SubMatrix(0, x.RowCount - lag, 0, x.ColumnCount));
            middle += (1 - (lag / (Lags + 1.0))) * (lagged + lagged.Transpose());
        }

        var bread = x.TransposeThisAndMultiply(x).Inverse();
        var variances = (bread * middle * bread).Diagonal();
        var coefficients = slopes.Select((slope, at) => new Coefficient(slope, Math.Sqrt(variances[at])));
        var degreesOfFreedom = outcome.Count - x.ColumnCount;
        var unexplained =
            residuals.DotProduct(residuals) / (Statistics.Covariance(outcome, outcome) * degreesOfFreedom);
        return new Regression([.. coefficients], AdjustedRSquared: 1 - unexplained, outcome.Count);
    }
}
