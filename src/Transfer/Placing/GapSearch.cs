using System.Runtime.CompilerServices;

namespace MtPrep.Transfer.Placing;

/// <summary>What may stand between two edges. Each allows those before it.</summary>
internal enum Filler
{
    Nothing,
    Space,
    Punctuation,
    Words,
}

/// <summary>An edge's index, its score at each gap, and what may or must stand between it and the edge before.</summary>
internal readonly record struct OrderedEdge(int Edge, float[] Scores, Filler Before = Filler.Words, bool FollowsText = false);

/// <summary>Finds the best gaps for edges that must keep their order, by dynamic programming over edges and gaps.</summary>
internal static class GapSearch
{
    /// <summary>More than any link can outweigh. It is finite, as a short translation may leave no other way.</summary>
    public const float Forbidden = 2000;

    /// <summary>For each fragment where it may not stand. An empty element is a lesser fault than text outside any.</summary>
    public const float Misplaced = 2 * Forbidden;

    /// <summary>The gaps, by each edge's own index. A fragment is punctuation or a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Run(IReadOnlyList<OrderedEdge> order, Func<int, Filler> kindOfFragment)
    {
        int gapCount = order[0].Scores.Length;

        // The best total of the edges so far with the last one at each gap, and where the edge before it then is.
        double[] totals = new double[gapCount];
        totals.AsSpan(1).Fill(double.NegativeInfinity);
        int[,] previous = new int[order.Count, gapCount];
        for (int rank = 0; rank < order.Count; rank++)
        {
            (_, float[] scores, Filler allowed, bool followsText) = order[rank];
            (double Total, int Gap) earlier = (double.NegativeInfinity, 0);
            for (int gap = 0; gap < gapCount; gap++)
            {
                double here = totals[gap];
                double sharing = here - (followsText ? Forbidden : 0);
                previous[rank, gap] = earlier.Total > sharing ? earlier.Gap : gap;
                totals[gap] = Math.Max(earlier.Total, sharing) + scores[gap];
                earlier = here > earlier.Total ? (here, gap) : earlier;
                earlier.Total -= allowed < Filler.Words && gap + 1 < gapCount && kindOfFragment(gap) > allowed ? Misplaced : 0;
            }
        }

        int[] gaps = new int[order.Count];
        int found = Array.IndexOf(totals, totals.Max());
        for (int rank = order.Count - 1; rank >= 0; rank--)
        {
            gaps[order[rank].Edge] = found;
            found = previous[rank, found];
        }

        return gaps;
    }
}
