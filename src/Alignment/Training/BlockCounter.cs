using System.Runtime.CompilerServices;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Options;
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
    private const int PairsForPositions = 40_000;

    /// <summary>A large corpus can afford more of them, which the jumps of the rarer word classes need.</summary>
    private const int MostThinning = 12;

    // Dropping tiny counts keeps the table small enough for the cache. Model 1 spreads a true link thinly, so it keeps far more.
    private const float UsualLeastCount = 0.003f;
    private const float Model1LeastCount = 0.001f;
    private const float SoftenedLeastProduct = 0.0013f;
    private const float JointModel1LeastCount = 2e-5f;

    private readonly PairInference _inference = new();
    private readonly PassCounts _counts;
    private readonly LinkCounts.Buffer _forward;
    private readonly LinkCounts.Buffer _reverse;
    private readonly double[] _statistics;
    private readonly long[] _statisticSums;
    private readonly Pass _pass;
    private readonly long _positionStride;
    private readonly long _positionShift;
    private readonly float _leastCount;
    private readonly bool _softens;

    public BlockCounter(PassCounts counts, Pass pass, long corpusPairs)
    {
        _counts = counts;
        _pass = pass;
        _forward = new LinkCounts.Buffer(counts.Tables[0]);
        _reverse = counts.Tables is [_, var second] ? new LinkCounts.Buffer(second) : _forward;
        _statistics = new double[counts.StatisticCount];
        _statisticSums = new long[counts.StatisticCount];
        long passPairs = corpusPairs / pass.Stride;
        long mostThinning = pass.Method == AlignmentMethod.Model3 ? 1 : MostThinning;
        long thinning = Math.Clamp(passPairs / PairsForPositions, 1, mostThinning);
        _positionStride = pass.Stride * thinning;

        // Unshifted, the pairs for the positions could all be among those that the pass skips.
        _positionShift = pass.KeptStride is null ? 0 : pass.Stride;
        _softens = counts.Model.IsJoint && pass.Method == AlignmentMethod.Hmm;
        _leastCount = pass.Method switch
        {
            _ when _softens => SoftenedLeastProduct,
            AlignmentMethod.Model1 when counts.Model.IsJoint => JointModel1LeastCount,
            AlignmentMethod.Model1 => Model1LeastCount,
            _ => UsualLeastCount,
        };
    }

    /// <summary>Counts the block's share of the pass, and returns how many pairs that was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Count(ProfiledBlock block, long firstPair)
    {
        int pairs = 0;
        for (int pair = _pass.FirstIn(firstPair); pair < block.Count; pair += _pass.Stride)
        {
            pairs++;
            if (block.Fits(pair) && !_pass.Keeps(firstPair + pair))
            {
                _inference.Load(_counts.Model, block, pair);
                Infer(withStatistics: (firstPair + pair + 1 + _positionShift) % _positionStride == 0);
                CountPair();
            }
        }

        RoundStatistics();
        return pairs;
    }

    /// <summary>Hands over what is still buffered. Call it once.</summary>
    public void Close()
    {
        _counts.AddStatistics(_statisticSums);
        _forward.Close();
        if (_reverse != _forward)
        {
            _reverse.Close();
        }
    }

    /// <summary>
    /// The product to the power ⅞. Both directions doubt a rare word's link where the order differs, and the plain product of two
    /// doubts is too small for the next pass to recover from.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Soften(float product) => product / MathF.Sqrt(MathF.Sqrt(MathF.Sqrt(product)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CountUnlinked(Lattice lattice, WordTally counts)
    {
        ReadOnlySpan<WordProfile> words = lattice.Emitted;
        for (int j = 0; j < words.Length; j++)
        {
            counts.Add(words[j].Id, FixedPoint.From(lattice.NullPosterior[j]));
        }
    }

    /// <summary>A block's statistics become integers, whose sum is the same whichever thread had the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RoundStatistics()
    {
        for (int i = 0; i < _statistics.Length; i++)
        {
            _statisticSums[i] += FixedPoint.From(_statistics[i]);
        }

        Array.Clear(_statistics);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Infer(bool withStatistics)
    {
        if (withStatistics)
        {
            int split = _counts.ForwardStatisticCount;
            _inference.Infer(_statistics.AsSpan(..split), _statistics.AsSpan(split..));
        }
        else
        {
            _inference.Infer();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountPair()
    {
        AlignmentModel model = _counts.Model;
        if (model.IsJoint)
        {
            // Agreement: a link's count is the product of its two posteriors.
            Span<float> forward = _inference.ForwardPosterior.Cells;
            Kernels.Multiply(forward, _inference.ReversePosterior.Cells, result: forward);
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
        ReadOnlySpan<WordProfile> source = _inference.Source;
        ReadOnlySpan<WordProfile> target = _inference.Target;
        for (int s = 0; s < source.Length; s++)
        {
            Span<float> row = counts[s];
            for (int start = 0; start < row.Length; start += Kernels.MaskWidth)
            {
                ulong above = Kernels.Above(row[start..], _leastCount);
                while (above != 0)
                {
                    int t = start + Kernels.TakeLowestBit(ref above);
                    buffer.Add(source[s], target[t].Id, _softens ? Soften(row[t]) : row[t]);
                }
            }
        }
    }
}
