using System.Runtime.CompilerServices;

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
        for (int to = 0; to < xi.Length; to++)
        {
            taken[to] += xi[to];
            exposure[to] += chances;
        }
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
