using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MtPrep.Alignment.Positions;

/// <summary>Turns expected transitions between positions into the counts by jump that <see cref="Hmm"/> learns from.</summary>
internal static class JumpTally
{
    /// <summary>Adds ξ of the transitions from one position. The longest jump on either side stands for all beyond it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<float> xi, int position, double chances, Span<double> taken, Span<double> exposure)
    {
        int near = Math.Max(position - Hmm.Reach + 1, 0);
        int far = Math.Min(position + Hmm.Reach, xi.Length);
        AddToOneJump(xi[..near], chances, ref taken[0], ref exposure[0]);
        AddToOneJump(xi[far..], chances, ref taken[^1], ref exposure[^1]);
        xi = xi[near..far];
        taken = taken.Slice(Hmm.Reach + near - position, xi.Length);
        exposure = exposure.Slice(Hmm.Reach + near - position, xi.Length);
        int to = 0;
        for (; to + Vector<float>.Count <= xi.Length; to += Vector<float>.Count)
        {
            Vector.Widen(new Vector<float>(xi[to..]), out Vector<double> lower, out Vector<double> upper);
            AddTo(taken[to..], lower, upper);
            AddTo(exposure[to..], new(chances), new(chances));
        }

        for (; to < xi.Length; to++)
        {
            taken[to] += xi[to];
            exposure[to] += chances;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(Span<double> sums, Vector<double> lower, Vector<double> upper)
    {
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(sums);
        vectors[1] += upper;
        vectors[0] += lower;
    }

    /// <summary>Local sums stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToOneJump(Span<float> xi, double chances, ref double taken, ref double exposure)
    {
        double takenSum = taken;
        double exposureSum = exposure;
        foreach (float cell in xi)
        {
            takenSum += cell;
            exposureSum += chances;
        }

        taken = takenSum;
        exposure = exposureSum;
    }
}
