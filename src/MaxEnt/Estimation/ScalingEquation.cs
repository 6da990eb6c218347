using MtPrep.MaxEnt.Events;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>The equation that iterative scaling solves for each feature, with the prior of Chen and Rosenfeld (1999).</summary>
internal static class ScalingEquation
{
    /// <summary>The largest step. Without a prior, a feature that is never seen wants a weight of −∞.</summary>
    private const double MaxExponent = 30;

    private const int MaxIterations = 50;
    private const double LeastStep = 1e-10;

    /// <summary>
    /// The δ for which Σₘ expected[m]·exp(δ·totals[m]) + (λ + δ)/σ² = observed. The left side is convex and rising, so Newton's
    /// method finds it.
    /// </summary>
    public static double Solve(
        ReadOnlySpan<double> expected,
        ReadOnlySpan<double> totals,
        double observed,
        double weight,
        double precision
    )
    {
        double delta = 0;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            double value = ((weight + delta) * precision) - observed;
            double slope = precision;
            double largest = 0;
            for (int m = 0; m < expected.Length; m++)
            {
                if (expected[m] > 0)
                {
                    double term = expected[m] * Math.Exp(delta * totals[m]);
                    value += term;
                    slope += term * totals[m];
                    largest = Math.Max(largest, totals[m]);
                }
            }

            // Steps upward are held to a factor of e², since the exponential would overshoot by far.
            double step = slope > 0 ? Math.Min(-value / slope, 2 / largest) : 0;
            delta += step;
            if (Math.Abs(step) < LeastStep || Math.Abs(delta) * largest > MaxExponent)
            {
                break;
            }
        }

        return delta;
    }

    /// <summary>f#(x,y) = Σᵢ fᵢ(x,y) for each cell.</summary>
    public static double[] FeatureTotals(Likelihood likelihood)
    {
        EventSet events = likelihood.Events;
        if (events.Rows.Values?.Any(value => value < 0) == true)
        {
            throw new LearningException("iterative scaling cannot use negative feature values. Choose the lbfgs estimator.");
        }

        double[] totals = new double[events.Observed.Length];
        double[] ones = [.. Enumerable.Repeat(1.0, likelihood.Features.Columns.Length)];
        likelihood.Matrix.Multiply(ones, 0, events.Rows.Count, totals);
        return totals;
    }
}
