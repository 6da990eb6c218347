using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Estimation;

/// <summary>A labelled sequence: the row of each of its events, and each one's outcome.</summary>
internal sealed record Chain(int[] Rows, int[] Labels, float Weight);

/// <summary>
/// The loss of a linear-chain conditional random field (Lafferty, McCallum and Pereira 2001), where
/// p(y|x) ∝ exp Σₜ (score(rowₜ, yₜ) + transition(yₜ₋₁, yₜ)). The weights are those of <paramref name="local"/>'s features, then
/// K + 1 rows of transitions, the last of which leaves the start.
/// </summary>
internal sealed class ChainLikelihood(Likelihood local, Chain[] chains) : IObjective
{
    private const int ChainsPerBlock = 32;
    private const int RowsPerBlock = 2048;

    private readonly int _labels = local.Events.OutcomeCount;
    private readonly int _firstTransition = local.Features.Columns.Length;
    private readonly double[] _cells = new double[local.Events.Observed.Length];
    private readonly Chain[][] _blocks = [.. chains.Chunk(ChainsPerBlock)];

    /// <summary>For each chain, p(yₜ = label | x) at t·K + label.</summary>
    private readonly double[][] _marginals =
        Array.ConvertAll(chains, chain => new double[chain.Rows.Length * local.Events.OutcomeCount]);

    public int WeightCount => _firstTransition + ((_labels + 1) * _labels);

    public double[] Curvature()
    {
        double ofTransition = (local.Events.TotalWeight / _labels / _labels) + local.Precision;
        return [.. local.Curvature(), .. Enumerable.Repeat(ofTransition, WeightCount - _firstTransition)];
    }

    public double Evaluate(double[] weights, double[] gradient)
    {
        ScoreCells(weights);
        ForwardBackward[] passes = InferMarginals(transitions: weights[_firstTransition..]);
        GatherResiduals();
        local.Matrix.MultiplyTransposed(_cells, gradient);
        Span<double> transitionGradient = gradient.AsSpan(_firstTransition);
        transitionGradient.Clear();
        foreach (ForwardBackward pass in passes)
        {
            pass.AddTransitionGradient(transitionGradient);
        }

        local.AddPenaltyGradient(weights, gradient);
        return passes.Sum(pass => pass.Loss) + local.Penalty(weights);
    }

    private void ScoreCells(double[] weights)
    {
        int rows = local.Events.Rows.Count;
        int blocks = (rows + RowsPerBlock - 1) / RowsPerBlock;
        Parallel.For(0, blocks, local.Parallelism, block =>
        {
            int first = block * RowsPerBlock;
            local.Matrix.Multiply(weights, first, Math.Min(first + RowsPerBlock, rows), _cells);
        });
    }

    /// <summary>Returns the sums of each block of chains.</summary>
    private ForwardBackward[] InferMarginals(double[] transitions)
    {
        var passes = new ForwardBackward[_blocks.Length];
        Parallel.For(0, _blocks.Length, local.Parallelism, block =>
        {
            passes[block] = new ForwardBackward(transitions, _labels);
            foreach ((int index, Chain chain) in _blocks[block].Index())
            {
                passes[block].Add(chain, _cells, _marginals[(block * ChainsPerBlock) + index]);
            }
        });
        return passes;
    }

    /// <summary>Expected less observed counts, by cell. Equal events share a row, so one thread adds them up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherResiduals()
    {
        Array.Clear(_cells);
        foreach ((Chain chain, double[] marginals) in chains.Zip(_marginals))
        {
            for (int t = 0; t < chain.Rows.Length; t++)
            {
                Span<double> cells = _cells.AsSpan(chain.Rows[t] * _labels, _labels);
                Sums.AddScaled<double>(marginals.AsSpan(t * _labels, _labels), chain.Weight, cells);
                cells[chain.Labels[t]] -= chain.Weight;
            }
        }
    }
}
