using System.Runtime.CompilerServices;

namespace MtPrep.Segmentation;

internal sealed record SegmentLimits(int MaxWords);

/// <summary>The dynamic programme that picks the cuts (Berger et al. 1996, section 5.2).</summary>
internal static class Segmenter
{
    /// <summary>
    /// The gaps, in order, that maximise the sum of their <paramref name="scores"/> with no segment over the limit. Gap g lies before
    /// token g, which counts as <paramref name="sizes"/>[g] words. A token that is itself over the limit stands alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] BestCuts(ReadOnlySpan<double> scores, ReadOnlySpan<int> sizes, SegmentLimits limits)
    {
        // best[end] is the score of the first `end` tokens, whose last segment begins at start[end].
        double[] best = new double[sizes.Length + 1];
        int[] start = new int[sizes.Length + 1];
        for (int end = 1; end <= sizes.Length; end++)
        {
            best[end] = double.NegativeInfinity;
            for (int from = end - 1, words = 0; from >= 0 && ((words += sizes[from]) <= limits.MaxWords || from == end - 1); from--)
            {
                double score = best[from] + (from > 0 ? scores[from] : 0);
                (best[end], start[end]) = score >= best[end] ? (score, from) : (best[end], start[end]);
            }
        }

        var cuts = new Stack<int>();
        for (int cut = start[^1]; cut > 0; cut = start[cut])
        {
            cuts.Push(cut);
        }

        return [.. cuts];
    }
}
