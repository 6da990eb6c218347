using System.Runtime.CompilerServices;
using System.Text;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Subwords;

/// <summary>
/// The pieces with the greatest sum of log probabilities, by Viterbi (Kudo 2018). Near ties are common, so each sum has the
/// precision that SentencePiece gives it, and of equal sums the first stays.
/// </summary>
internal sealed class UnigramSplitter : IPieceSplitter
{
    /// <summary>How far an unknown character scores below the rarest piece.</summary>
    private const float UnknownPenalty = 10;

    /// <summary>A user-defined piece scores this much less than if each of its bytes had the best score, or 0.</summary>
    private const double UserDefinedPenalty = 0.1;

    private readonly Trie _pieces;
    private readonly double[] _scores;
    private readonly float _unknownScore;

    public UnigramSplitter(PieceVocabulary vocabulary)
    {
        float[] learned = [.. vocabulary.Entries.Where(entry => entry.Kind == PieceKind.Normal).Select(entry => entry.Score)];
        float best = learned.Append(0).Max();
        double ScoreOf(VocabularyEntry entry) =>
            entry.Kind == PieceKind.UserDefined
                ? (Encoding.UTF8.GetByteCount(entry.Text) * best) - UserDefinedPenalty
                : entry.Score;

        _pieces = vocabulary.Matchable;
        _scores = Array.ConvertAll(vocabulary.Entries, ScoreOf);
        _unknownScore = learned.Append(float.MaxValue).Min() - UnknownPenalty;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<PieceMatch> Split(ReadOnlySpan<char> text)
    {
        // best[end] is the best division of the text before `end`.
        var best = new Division[text.Length + 1];
        for (int start = 0, afterFirst; start < text.Length; start = afterFirst)
        {
            afterFirst = start + NormalizedText.FirstLength(text[start..]);
            float before = best[start].Score;
            bool isFirstKnown = false;
            Trie.Node node = Trie.Root;
            for (int end = start + 1; end <= text.Length && _pieces.TryStep(ref node, text[end - 1]); end++)
            {
                if (node.Id != Trie.None)
                {
                    Offer(ref best[end], before + _scores[node.Id], end - start, node.Id);
                    isFirstKnown |= end == afterFirst;
                }
            }

            if (!isFirstKnown)
            {
                Offer(ref best[afterFirst], before + _unknownScore, afterFirst - start, Trie.None);
            }
        }

        List<PieceMatch> matches = [];
        for (int end = text.Length; end > 0; end -= best[end].LastLength)
        {
            matches.Add(new PieceMatch(end - best[end].LastLength, end, best[end].LastPiece));
        }

        matches.Reverse();
        return matches;
    }

    private static void Offer(ref Division best, double score, int length, int piece)
    {
        if (best.LastLength == 0 || score > best.Score)
        {
            best = new Division((float)score, length, piece);
        }
    }

    private readonly record struct Division(float Score, int LastLength, int LastPiece);
}
