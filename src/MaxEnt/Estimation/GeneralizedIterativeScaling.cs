using System.Numerics.Tensors;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>
/// Generalized Iterative Scaling (Darroch and Ratcliff 1972). A correction feature, C − f#(x,y), brings every cell's total to
/// C, and each δ solves p(f)·exp(Cδ) = p̃(f). Raising the correction's weight is the same as lowering every other, which is how
/// it is stored. The prior then couples δᵢ to δc, and (δᵢ − δc)² ≤ 2δᵢ² + 2δc² parts them again.
/// </summary>
internal static class GeneralizedIterativeScaling
{
    /// <summary>Keeps C above 0 when no feature ever holds.</summary>
    private const double LeastTotal = 1e-9;

    public static void Fit(Likelihood likelihood, double[] weights, Convergence convergence)
    {
        double[] totals = ScalingEquation.FeatureTotals(likelihood);
        double c = Math.Max(totals.DefaultIfEmpty().Max(), LeastTotal);
        double[] observed = likelihood.ObservedCounts();
        double[] excess = new double[weights.Length];
        double observedCorrection = Math.Max((c * likelihood.Events.TotalWeight) - observed.Sum(), 0);
        double precision = 2 * likelihood.Precision;
        convergence.Passes++;
        while (convergence.Continues(likelihood.Loss(weights)))
        {
            likelihood.Matrix.MultiplyTransposed(likelihood.Residuals, excess);
            double correction = ScalingEquation.Solve(
                expected: [observedCorrection - excess.Sum()],
                totals: [c],
                observed: observedCorrection,
                weight: -weights.Sum() / (2 * weights.Length),
                precision: precision * weights.Length
            );
            Parallel.For(0, weights.Length, likelihood.Parallelism, i =>
                weights[i] += ScalingEquation.Solve([observed[i] + excess[i]], [c], observed[i], weights[i] / 2, precision)
            );
            TensorPrimitives.Subtract(weights, correction, weights);
            convergence.Passes++;
        }
    }
}
