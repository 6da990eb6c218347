using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Explaining;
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
    public float[] Probabilities(Passage passage) => Rift.PredictYesAtGaps(passage);

    /// <summary>The gaps to cut at. Each of the phrases stays whole, and counts as the words that it comes out with.</summary>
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

    /// <summary>Why a gap was a good one to cut at.</summary>
    public Explanation Explain(Passage passage, int cut)
    {
        string decision = $"cut between “{passage.Forms[cut - 1]}” and “{passage.Forms[cut]}”, p(rift)";
        return Explanation.Of(decision, Rift, new Example(passage, Focus.GapBefore(cut), SegmentationEvents.Rift));
    }

    private static double Penalty(Sentence sentence, int gap)
    {
        if (gap > 0 && IsElision(sentence.Words[gap - 1]))
        {
            return ElisionPenalty;
        }

        return sentence.TouchesPrevious(gap) ? GluedPenalty : 0;
    }

    private static bool IsElision(string word) => word.EndsWith('\'') && WordEndings.IsElided(word.AsSpan(..^1));
}
