using System.Runtime.CompilerServices;

namespace MtPrep.Models.Segmentation;

/// <summary>The lengths that a segment may have, and the p(rift) above which a cut is made though none is needed.</summary>
internal sealed record SegmentLimits(int MaxWords, int MinWords = 1, double CutThreshold = 1)
{
    public string? Conflict =>
        MinWords > MaxWords
            ? $"a segment cannot have at least {MinWords} words and at most {MaxWords}. Lower the minimum."
            : null;
}

/// <summary>The dynamic programme that picks the cuts (Berger et al. 1996, section 5.2).</summary>
internal static class Segmenter
{
    /// <summary>For each word that a segment lacks. Where the two limits cannot both hold, the maximum wins.</summary>
    public const double ShortPenalty = 1e3;

    /// <summary>
    /// The gaps, in order, that maximise the sum of their <paramref name="scores"/> with no segment over the limit. Gap g lies
    /// before token g, which counts as <paramref name="sizes"/>[g] words. A token that is itself over the limit stands alone.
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
            int words = 0;
            for (int from = end - 1; from >= 0; from--)
            {
                words += sizes[from];
                if (words > limits.MaxWords && from < end - 1)
                {
                    break;
                }

                double score = best[from] + (from > 0 ? scores[from] : 0) - (ShortPenalty * Math.Max(limits.MinWords - words, 0));
                if (score >= best[end])
                {
                    best[end] = score;
                    start[end] = from;
                }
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
