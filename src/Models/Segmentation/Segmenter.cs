using System.Runtime.CompilerServices;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>The lengths that a segment may have, and the p(rift) above which a cut is made though none is needed.</summary>
internal sealed record SegmentLimits(int MaxWords, int MinWords = 1, double CutThreshold = 1)
{
    public string? Conflict =>
        MinWords > MaxWords
            ? $"a segment cannot have at least {MinWords} words and at most {MaxWords}. Lower the minimum."
            : null;
}

/// <summary>The dynamic programme that picks the cuts (Berger et al. 1996, section 5.3).</summary>
internal static class Segmenter
{
    /// <summary>How many words each token counts as.</summary>
    public static int[] SizesOf(Sentence sentence) => [.. Enumerable.Range(0, sentence.Length).Select(sentence.WordsIn)];

    /// <summary>For each gap, and the end, the sum of the sizes before it.</summary>
    public static int[] RunningTotals(ReadOnlySpan<int> sizes)
    {
        int[] totals = new int[sizes.Length + 1];
        for (int token = 0; token < sizes.Length; token++)
        {
            totals[token + 1] = totals[token] + sizes[token];
        }

        return totals;
    }

    /// <summary>
    /// The gaps, in order, with the least sum of <paramref name="costs"/> and no segment over the limit. Gap g lies before token
    /// g, which counts as <paramref name="sizes"/>[g] words. A token or code that is itself over the limit stands alone. A
    /// segment is avoided if <paramref name="isMark"/> holds for all its tokens. If there are <paramref name="earliestStarts"/>,
    /// one for each end of a segment, they take the place of the maximum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] CheapestCuts(
        ReadOnlySpan<double> costs,
        ReadOnlySpan<int> sizes,
        SegmentLimits limits,
        bool[]? isMark = null,
        int[]? earliestStarts = null
    )
    {
        // least[end] is the cost of the first `end` tokens, whose last segment begins at start[end].
        double[] least = new double[sizes.Length + 1];
        int[] start = new int[sizes.Length + 1];
        for (int end = 1; end <= sizes.Length; end++)
        {
            least[end] = double.PositiveInfinity;
            if (end < sizes.Length && costs[end] == GapPenalties.InCode)
            {
                continue;
            }

            int words = 0;
            bool hasOnlyMarks = isMark is not null;
            for (int from = end - 1; from >= 0; from--)
            {
                words += sizes[from];
                bool isOverLimit = earliestStarts is null ? words > limits.MaxWords : from < earliestStarts[end];
                if (isOverLimit && double.IsFinite(least[end]))
                {
                    break;
                }

                hasOnlyMarks = hasOnlyMarks && isMark![from];
                double cost = least[from] + (from > 0 ? costs[from] : 0);
                cost += GapPenalties.ShortSegment * Math.Max(limits.MinWords - words, 0);
                cost += hasOnlyMarks ? GapPenalties.StrandedMark : 0;
                if (cost <= least[end])
                {
                    least[end] = cost;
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
