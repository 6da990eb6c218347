using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>The baseline that needs no corpus: few cuts, after punctuation where it can, under the same rules as ours.</summary>
internal static class PunctuationRule
{
    private const double AfterPunctuation = 1;
    private const double Elsewhere = 3;

    public static int[] Cut(Sentence sentence, SegmentLimits limits)
    {
        int[] sizes = Segmenter.SizesOf(sentence);
        if (sizes.Sum() <= limits.MaxWords)
        {
            return [];
        }

        double[] costs =
        [
            0,
            .. sentence.Forms.SkipLast(1).Select(form => Punctuation.IsAll(form) ? AfterPunctuation : Elsewhere),
        ];
        CutRules.Apply(costs, sentence, tags: null, sizes, limits.MaxWords);
        return Segmenter.CheapestCuts(costs, sizes, limits);
    }
}
