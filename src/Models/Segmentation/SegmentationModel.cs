using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>p(rift | a gap in a source sentence), and the cuts that follow from it.</summary>
internal sealed record SegmentationModel(ContextModel Rift, SegmentLimits Limits)
{
    // Each kind of bad cut is made only when the limit on length leaves no way round it.
    private const double GluedPenalty = 1e5;
    private const double ElisionPenalty = 1e7;
    private const double PhrasePenalty = 1e10;

    /// <summary>Whether there is white space at a gap, and no elision before it.</summary>
    public static bool IsPlainGap(Sentence sentence, int gap) => Penalty(sentence, gap) == 0;

    /// <summary>Element g is p(rift) for the gap before token g. Element 0 is 0.</summary>
    public float[] Probabilities(Passage passage)
    {
        float[] probabilities = new float[passage.Length];
        for (int gap = 1; gap < probabilities.Length; gap++)
        {
            probabilities[gap] = Rift.PredictYes(passage, Focus.GapBefore(gap));
        }

        return probabilities;
    }

    /// <summary>The gaps to cut at. Each of the <paramref name="phrases"/> stays whole, and counts as the words that it comes out with.</summary>
    public int[] Cut(Sentence sentence, float[] probabilities, IEnumerable<(int Start, int End, int Words)> phrases)
    {
        double[] scores = new double[sentence.Length];
        int[] sizes = new int[sentence.Length];
        for (int token = 0; token < sentence.Length; token++)
        {
            scores[token] = Math.Log(Math.Max(probabilities[token], 1e-9) / Limits.CutThreshold) - Penalty(sentence, token);
            sizes[token] = sentence.WordsIn(token);
        }

        foreach ((int start, int end, int words) in phrases)
        {
            scores.AsSpan((start + 1)..end).Fill(-PhrasePenalty);
            sizes.AsSpan((start + words)..end).Clear();
        }

        return Segmenter.BestCuts(scores, sizes, Limits);
    }

    private static double Penalty(Sentence sentence, int gap) =>
        gap > 0 && sentence.Words[gap - 1] is [_, .., '\''] word && WordEndings.IsElided(word.AsSpan(..^1)) ? ElisionPenalty
        : sentence.IsGlued(gap) ? GluedPenalty
        : 0;
}
