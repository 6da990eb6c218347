using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>
/// Improved Iterative Scaling (Berger, Della Pietra and Della Pietra 1996, algorithm 1): every δᵢ solves
/// Σ p̃(x) p(y|x) fᵢ(x,y) exp(δᵢ f#(x,y)) = p̃(fᵢ).
/// </summary>
internal static class ImprovedIterativeScaling
{
    /// <summary>
    /// The most distinct values of f#. Beyond it each is rounded up, which keeps the bound and so the convergence.
    /// </summary>
    private const int MaxLevels = 128;

    public static void Fit(Likelihood likelihood, double[] weights, Convergence convergence)
    {
        double[] totals = ScalingEquation.FeatureTotals(likelihood);
        double largest = totals.DefaultIfEmpty().Max();
        bool totalsAreLevels = largest == 0 || (likelihood.Events.Rows.Values is null && largest <= MaxLevels);
        double unit = totalsAreLevels ? 1 : largest / MaxLevels;
        int[] levelOfCell = Array.ConvertAll(totals, total => (int)Math.Ceiling(total / unit));
        int levelCount = levelOfCell.DefaultIfEmpty().Max() + 1;
        double[] levels = [.. Enumerable.Range(0, levelCount).Select(level => level * unit)];
        double[] observed = likelihood.ObservedCounts();
        Feature[] features = likelihood.Features.Features();
        convergence.Passes++;
        while (convergence.Continues(likelihood.Loss(weights)))
        {
            Parallel.For(0, features.Length, likelihood.Parallelism, i =>
            {
                Span<double> expected = stackalloc double[levels.Length];
                SumByLevel(likelihood, features[i], levelOfCell, expected);
                weights[i] += ScalingEquation.Solve(expected, levels, observed[i], weights[i], likelihood.Precision);
            });
            convergence.Passes++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumByLevel(Likelihood likelihood, Feature feature, int[] levelOfCell, Span<double> expected)
    {
        EventSet events = likelihood.Events;
        SparseRows index = likelihood.Events.ByPredicate;
        for (int entry = index.Starts[feature.Predicate]; entry < index.Starts[feature.Predicate + 1]; entry++)
        {
            int cell = (index.Columns[entry] * events.OutcomeCount) + feature.Outcome;
            expected[levelOfCell[cell]] += index.ValueAt(entry) * (likelihood.Residuals[cell] + events.Observed[cell]);
        }
    }
}
