using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>One side of a pair, its language's common words, and its <see cref="PartEnds"/>.</summary>
internal sealed record SideToCut(Sentence Sentence, CommonWords Words, PartEnd[] Ends)
{
    public bool MayEndInFunctionWord(int gap) => Words.MayBeFunctionWord(Sentence.Words[gap - 1]);
}

/// <summary>
/// Asks for a sign that two gaps are the same place in a pair. It is not enough that no link crosses them, since a word with no
/// link may fall on either side. So both must end a clause, or else come before words that translate each other.
/// </summary>
internal sealed class CutAnchors(SideToCut source, SideToCut target, LinkDecoder aligned)
{
    private const double SureLink = 0.8;

    /// <summary>An unlinked word's weight is multiplied by this for each word between it and the cut.</summary>
    private const double Decay = 0.6;

    // How many crossing links one stray word stands for.
    private const double StrayBetweenClauses = 0.2;
    private const double StrayElsewhere = 0.8;

    private readonly double[] _sourceUnlinked = UnlinkedBefore(source, aligned, link => link.Source);
    private readonly double[] _targetUnlinked = UnlinkedBefore(target, aligned, link => link.Target);

    /// <summary>How many links may cross a cut besides those that the aligner expects. Infinite if nothing anchors it.</summary>
    public double DoubtOf(PairCut cut) =>
        (source.Ends[cut.Source], target.Ends[cut.Target]) switch
        {
            (PartEnd.Forbidden, _) or (_, PartEnd.Forbidden) => double.PositiveInfinity,
            (PartEnd.Clause, PartEnd.Clause) => StrayBetweenClauses * StraysBefore(cut),
            _ when StartsAlike(cut) && !EndsInPrepositions(cut) => StrayElsewhere * StraysBefore(cut),
            _ => double.PositiveInfinity,
        };

    /// <summary>For each gap, Σ Decay^distance · (1 − p(best link)) over the words before it that are not very common.</summary>
    private static double[] UnlinkedBefore(SideToCut side, LinkDecoder aligned, Func<Link, int> tokenOf)
    {
        string[] words = side.Sentence.Words;
        float[] linked = new float[words.Length];
        foreach (Link link in aligned.Links)
        {
            linked[tokenOf(link)] = Math.Max(linked[tokenOf(link)], aligned.Probability(link));
        }

        double[] sums = new double[words.Length + 1];
        foreach ((int token, string word) in words.Index())
        {
            double unlinked = side.Words.IsVeryCommon(word) ? 0 : 1 - linked[token];
            sums[token + 1] = Punctuation.IsAll(word) ? sums[token] : (Decay * sums[token]) + unlinked;
        }

        return sums;
    }

    /// <summary>
    /// An unlinked word may have its translation after the cut. That is half as likely if the other side also ends in one.
    /// </summary>
    private double StraysBefore(PairCut cut)
    {
        (double inSource, double inTarget) = (_sourceUnlinked[cut.Source], _targetUnlinked[cut.Target]);
        return Math.Max(inSource, inTarget) - (Math.Min(inSource, inTarget) / 2);
    }

    private bool StartsAlike(PairCut cut) => aligned.Probability(new Link(cut.Source, cut.Target)) >= SureLink;

    /// <summary>A preposition is common in both languages, which a noun less often is.</summary>
    private bool EndsInPrepositions(PairCut cut) =>
        source.MayEndInFunctionWord(cut.Source) && target.MayEndInFunctionWord(cut.Target);
}
