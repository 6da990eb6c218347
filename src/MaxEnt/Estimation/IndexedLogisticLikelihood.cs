using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>
/// The loss of <see cref="LogisticLikelihood"/> over some of the <paramref name="predicates"/>, from the inverted index as it
/// stands. It needs one number a row, where the other needs a copy of those predicates' entries by row and another by predicate.
/// </summary>
internal sealed class IndexedLogisticLikelihood(EventSet events, int[] predicates, double precision, ParallelOptions parallelism)
    : IObjective
{
    private const int RowsPerBlock = 1024;
    private const int WeightsPerBlock = 64;

    /// <summary>Each row's score, and then its residual.</summary>
    private readonly double[] _byRow = new double[events.RowCount];

    public LongVectors Vectors { get; } = new(parallelism);

    public static bool Serves(EventSet events, FitOptions options) =>
        options.Estimator == Estimator.Lbfgs && events is { OutcomeCount: 2, Matrix: { IsIndex: true, IsBinary: true } };

    /// <summary>Σ N·p̃(x)·p(1 − p), at p = ½.</summary>
    public double[] Curvature()
    {
        double[] seen = new double[predicates.Length];
        SumByPredicate(events.ContextWeights, seen);
        return Array.ConvertAll(seen, count => (count / 4) + precision + Likelihood.LeastCurvature);
    }

    public double Evaluate(double[] weights, double[] gradient)
    {
        int stripes = Math.Max(parallelism.MaxDegreeOfParallelism, 1);
        int Start(int stripe) => (int)((long)_byRow.Length * stripe / stripes);
        Parallel.For(0, stripes, parallelism, stripe => Score(weights, Start(stripe), Start(stripe + 1)));

        double[] logLikelihoods = new double[(_byRow.Length + RowsPerBlock - 1) / RowsPerBlock];
        Parallel.For(0, logLikelihoods.Length, parallelism, block =>
        {
            int first = block * RowsPerBlock;
            Span<double> scores = _byRow.AsSpan(first, Math.Min(RowsPerBlock, _byRow.Length - first));
            logLikelihoods[block] = LogisticLikelihood.ToResiduals(events, first, scores);
        });

        SumByPredicate(_byRow, gradient);
        Vectors.Combine(1, gradient, precision, weights, gradient);
        return (precision / 2 * Vectors.Dot(weights, weights)) - logLikelihoods.Sum();
    }

    private static int CountBelow(ReadOnlySpan<int> rows, int row)
    {
        int place = row == 0 ? 0 : rows.BinarySearch(row);
        return place < 0 ? ~place : place;
    }

    /// <summary>A row's score is summed in the order of the weights, so it is the same for any stripes of rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(double[] weights, int first, int end)
    {
        SparseRows index = events.ByPredicate;
        double[] scores = _byRow;
        scores.AsSpan(first..end).Clear();
        for (int i = 0; i < weights.Length; i++)
        {
            ReadOnlySpan<int> rows = index[predicates[i]];
            double weight = weights[i];
            foreach (int row in rows[CountBelow(rows, first)..CountBelow(rows, end)])
            {
                scores[row] += weight;
            }
        }
    }

    private void SumByPredicate(double[] numbers, double[] sums) =>
        Parallel.For(0, (sums.Length + WeightsPerBlock - 1) / WeightsPerBlock, parallelism, block =>
        {
            for (int i = block * WeightsPerBlock; i < Math.Min((block + 1) * WeightsPerBlock, sums.Length); i++)
            {
                RowSums.OfEach(events.ByPredicate, predicates[i]..(predicates[i] + 1), numbers, sums.AsSpan(i, 1));
            }
        });
}
