using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>Chooses the prior's variance on held-out events.</summary>
internal static class VarianceSearch
{
    private const double First = 0.1;
    private const double Factor = 3;
    private const int MaxSteps = 8;

    /// <summary>Keeps the top of the parabola finite when three scores are equal.</summary>
    private const double LeastCurvature = 1e-12;

    /// <summary>A rough fit ranks the variances as a full one does.</summary>
    private const double RoughTolerance = 2e-3;

    /// <summary>
    /// Walks by factors of three, each fit starting from the last, while the held-out likelihood rises. Then it takes the top
    /// of the parabola through the best three, and leaves the best fit in <paramref name="weights"/>.
    /// </summary>
    public static double Choose(
        EventSet training,
        EventSet heldOut,
        SparseRows features,
        double[] weights,
        FitOptions options,
        ParallelOptions parallelism
    )
    {
        var check = new Likelihood(heldOut, features, precision: 0, parallelism);
        var likelihood = new Likelihood(training, features, precision: 0, parallelism);
        Dictionary<int, double> scores = [];
        int best = 0;
        void Try(int step)
        {
            double[] trial = [.. weights];
            likelihood.Precision = 1 / VarianceAt(step);
            Estimators.Fit(likelihood, trial, options with { Estimator = Estimator.Lbfgs, Tolerance = RoughTolerance });
            scores[step] = check.LogLikelihood(trial);
            if (scores[step] >= scores[best])
            {
                best = step;
                trial.CopyTo(weights, 0);
            }
        }

        Try(0);
        foreach (int direction in (int[])[+1, -1])
        {
            while (!scores.ContainsKey(best + direction) && Math.Abs(best) < MaxSteps)
            {
                Try(best + direction);
            }
        }

        if (scores.TryGetValue(best - 1, out double below) && scores.TryGetValue(best + 1, out double above))
        {
            double curvature = (2 * scores[best]) - above - below;
            return VarianceAt(best + ((above - below) / ((2 * curvature) + LeastCurvature)));
        }

        return VarianceAt(best);
    }

    private static double VarianceAt(double step) => First * Math.Pow(Factor, step);
}
