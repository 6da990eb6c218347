using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>
/// The loss that every estimator minimises, in nats: −Σ N·p̃(x,y) ln p(y|x) + Σᵢ λᵢ² / 2σ². <paramref name="precision"/> is 1/σ²,
/// and 0 for no prior.
/// </summary>
internal sealed class Likelihood(EventSet events, SparseRows features, double precision, ParallelOptions parallelism) : IObjective
{
    /// <summary>Keeps the curvature positive for a feature that never holds and has no prior.</summary>
    public const double LeastCurvature = 1e-6;

    private const int ContextsPerBlock = 1024;

    private double[]? _dataCurvature;

    public EventSet Events => events;

    public SparseRows Features => features;

    public double Precision { get; set; } = precision;

    public ParallelOptions Parallelism => parallelism;

    public LongVectors Vectors { get; } = new(parallelism);

    public FeatureMatrix Matrix { get; } = new(events, features, parallelism);

    /// <summary>N·p̃(x)·p(y|x) − N·p̃(x,y) for each cell, at the weights given last.</summary>
    public double[] Residuals { get; } = new double[events.Observed.Length];

    /// <summary>The gradient is N·(p(fᵢ) − p̃(fᵢ)) + λᵢ/σ².</summary>
    public double Evaluate(double[] weights, double[] gradient)
    {
        double loss = Loss(weights);
        Matrix.MultiplyTransposed(Residuals, gradient);
        AddPenaltyGradient(weights, gradient);
        return loss;
    }

    public double Loss(double[] weights) => Penalty(weights) - LogLikelihood(weights);

    public double Penalty(double[] weights) => Precision / 2 * Vectors.Dot(weights, weights);

    public void AddPenaltyGradient(double[] weights, double[] gradient) =>
        Vectors.Combine(1, gradient, Precision, weights, gradient);

    public double LogLikelihood(double[] weights) => SumOverBlocks((first, end) => ScoreBlock(weights, first, end));

    /// <summary>Adds up, in order, what <paramref name="score"/> gives for each block's first and end contexts.</summary>
    public double SumOverBlocks(Func<int, int, double> score)
    {
        double[] blocks = new double[(events.ContextCount + ContextsPerBlock - 1) / ContextsPerBlock];
        Parallel.For(0, blocks.Length, parallelism, block =>
        {
            int first = block * ContextsPerBlock;
            blocks[block] = score(first, Math.Min(first + ContextsPerBlock, events.ContextCount));
        });
        return blocks.Sum();
    }

    /// <summary>N·p̃(fᵢ) for each feature.</summary>
    public double[] ObservedCounts()
    {
        double[] counts = new double[features.Columns.Length];
        Matrix.MultiplyTransposed(Array.ConvertAll(events.Observed, count => (double)count), counts);
        return counts;
    }

    public double[] Curvature()
    {
        _dataCurvature ??= DataCurvature();
        return Array.ConvertAll(_dataCurvature, curvature => curvature + Precision + LeastCurvature);
    }

    /// <summary>
    /// Σ N·p̃(x)·p(1 − p)·fᵢ², with p(1 − p) taken as half of one over the number of cells. Where every predicate has each of
    /// many outcomes, p̃(y) is a better guess at p; a chosen feature makes its outcome likelier than that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] DataCurvature()
    {
        double[] shares = Matrix.IsFull && events.OutcomeCount > 2 ? events.OutcomeShares() : [];
        double[] spread = new double[Residuals.Length];
        for (int context = 0; context < events.ContextCount; context++)
        {
            double weight = events.ContextWeights[context];
            Span<double> cells = spread.AsSpan(events.CellsOf(context));
            cells.Fill(weight / cells.Length / 2);
            for (int outcome = 0; outcome < shares.Length; outcome++)
            {
                cells[outcome] = weight * shares[outcome] * (1 - shares[outcome]);
            }
        }

        double[] curvature = new double[features.Columns.Length];
        Matrix.MultiplyTransposed(spread, curvature, squared: true);
        return curvature;
    }

    /// <summary>
    /// Returns these contexts' log-likelihood. Their cells of <see cref="Residuals"/> hold scores, then the exponentials of
    /// those, then residuals.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ScoreBlock(double[] weights, int first, int end)
    {
        Matrix.Multiply(weights, events.ContextStarts[first], events.ContextStarts[end], Residuals);
        double logLikelihood = 0;
        for (int context = first; context < end; context++)
        {
            Span<double> scores = Residuals.AsSpan(events.CellsOf(context));
            ReadOnlySpan<float> observed = events.Observed.AsSpan(events.CellsOf(context));
            double top = Sums.Top<double>(scores);
            for (int cell = 0; cell < scores.Length; cell++)
            {
                scores[cell] -= top;
                logLikelihood += observed[cell] * scores[cell];
            }
        }

        Span<double> block = Residuals.AsSpan(events.CellsOf(first).Start..events.CellsOf(end - 1).End);
        TensorPrimitives.Exp(block, block);
        Span<double> norms = stackalloc double[end - first];
        for (int context = first; context < end; context++)
        {
            Span<double> masses = Residuals.AsSpan(events.CellsOf(context));
            ReadOnlySpan<float> observed = events.Observed.AsSpan(events.CellsOf(context));
            double z = 0;
            foreach (double mass in masses)
            {
                z += mass;
            }

            norms[context - first] = z;
            double share = events.ContextWeights[context] / z;
            for (int cell = 0; cell < masses.Length; cell++)
            {
                masses[cell] = (masses[cell] * share) - observed[cell];
            }
        }

        TensorPrimitives.Log(norms, norms);
        return logLikelihood - Sums.Dot(norms, events.ContextWeights.AsSpan(first..end));
    }
}
