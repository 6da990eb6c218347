using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Training;

/// <summary>The E step for one block at a time. One for each thread.</summary>
internal sealed class BlockCounter
{
    /// <summary>
    /// This many pairs of a pass are plenty for the few parameters of a position model, unless it has fertilities.
    /// </summary>
    private const int PairsForPositions = 20_000;

    private readonly PairInference _inference = new();
    private readonly PassCounts _counts;
    private readonly LinkCounts.Buffer _forward;
    private readonly LinkCounts.Buffer _reverse;
    private readonly float[] _statistics;
    private readonly Pass _pass;
    private readonly long _positionStride;
    private readonly float _leastCount;

    public BlockCounter(PassCounts counts, Pass pass, long corpusPairs)
    {
        (_counts, _pass) = (counts, pass);
        _forward = new LinkCounts.Buffer(counts.Forward);
        _reverse = counts.Model.IsJoint ? _forward : new LinkCounts.Buffer(counts.Reverse);
        _statistics = new float[counts.StatisticCount];
        _positionStride =
            pass.Stride
            * (pass.Method == AlignmentMethod.Model3 ? 1 : Math.Max(corpusPairs / pass.Stride / PairsForPositions, 1));

        // Dropping tiny counts keeps the table small enough for the cache. Model 1 spreads a true link thinly, so it keeps far more.
        _leastCount = pass.Method == AlignmentMethod.Model1 ? (counts.Model.IsJoint ? 2e-5f : 0.001f) : 0.003f;
    }

    /// <summary>Counts the block's share of the pass, and returns how many pairs that was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Count(ProfiledBlock block, long firstPair)
    {
        Array.Clear(_statistics);
        int pairs = 0;
        for (int pair = _pass.FirstIn(firstPair); pair < block.Count; pair += _pass.Stride, pairs++)
        {
            if (block.Fits(pair))
            {
                Span<float> statistics = (firstPair + pair + 1) % _positionStride == 0 ? _statistics : default;
                int split = Math.Min(_counts.ForwardStatisticCount, statistics.Length);
                _inference.Load(_counts.Model, block, pair);
                _inference.Infer(statistics[..split], statistics[split..]);
                CountPair();
            }
        }

        _counts.AddStatistics(_statistics);
        return pairs;
    }

    /// <summary>Hands over what is still buffered. Call it once.</summary>
    public void Close()
    {
        _forward.Close();
        if (_reverse != _forward)
        {
            _reverse.Close();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CountUnlinked(Lattice lattice, WordTally counts)
    {
        ReadOnlySpan<WordProfile> words = lattice.Emitted;
        for (int j = 0; j < words.Length; j++)
        {
            counts.Add(words[j].Ids[0], FixedPoint.From(lattice.NullPosterior[j]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountPair()
    {
        AlignmentModel model = _counts.Model;
        if (model.IsJoint)
        {
            // Agreement: a link's count is the product of its two posteriors.
            Kernels.Multiply(
                _inference.ForwardPosterior.Cells,
                _inference.ReversePosterior.Cells,
                _inference.ForwardPosterior.Cells
            );
        }

        if (model.Forward is not null)
        {
            CountLinks(_inference.ForwardPosterior, _forward);
            CountUnlinked(_inference.Forward, _forward.UnlinkedTarget);
        }

        if (model.Reverse is not null)
        {
            CountUnlinked(_inference.Reverse, _reverse.UnlinkedSource);
            if (!model.IsJoint)
            {
                CountLinks(_inference.ReversePosterior, _reverse);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountLinks(Matrix counts, LinkCounts.Buffer buffer)
    {
        ReadOnlySpan<WordProfile> source = _inference.Source,
            target = _inference.Target;
        for (int s = 0; s < source.Length; s++)
        {
            Span<float> row = counts[s];
            for (int start = 0; start < row.Length; start += Kernels.MaskWidth)
            {
                for (ulong above = Kernels.Above(row[start..], _leastCount); above != 0; above &= above - 1)
                {
                    int t = start + BitOperations.TrailingZeroCount(above);
                    buffer.Add(source[s], target[t].Ids[0], row[t]);
                }
            }
        }
    }
}
