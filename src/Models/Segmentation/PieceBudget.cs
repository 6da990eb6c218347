using MtPrep.Text.Subwords;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>
/// Holds the segments of one sentence to a limit in pieces. Pieces do not add up as words do: a segment that starts inside a
/// word, or is reordered, has other pieces than it had in the sentence. So the cuts are chosen by the sentence's pieces, each
/// segment is then encoded as it will be printed, and one that is too long is ruled out of the next choice.
/// </summary>
internal sealed class PieceBudget(Sentence sentence, PieceModel model, int maxPieces)
{
    private readonly int[] _counts = new SentencePieces(sentence, model).CountsByToken();

    /// <summary>For each end of a segment, the earliest start that has not been ruled out.</summary>
    private readonly int[] _notRuledOut = new int[sentence.Length + 1];

    /// <summary>For each end, the start of the shortest segment: one token or code, or a phrase that stays whole.</summary>
    private readonly int[] _latestStarts = StartsOfCodes(sentence);

    /// <summary>How many of the segments last checked are one token that is itself over the limit.</summary>
    public int LongTokens { get; private set; }

    public bool Admits(string segment) => model.Count(segment) <= maxPieces;

    /// <summary>About how many pieces each token has, and for each end of a segment the earliest start that may fit.</summary>
    public (int[] Sizes, int[] EarliestStarts) Estimate(IReadOnlyList<(int Start, int End, int Words)> phrases)
    {
        int[] sizes = [.. _counts];
        foreach ((int start, int end, int words) in phrases)
        {
            // A word that a phrase drops is a short one, of one piece.
            int dropped = end - start - words;
            int pieces = Math.Max(sizes[start..end].Sum() - dropped, 0);
            sizes.AsSpan(start..end).Clear();
            sizes[start] = pieces;
            _latestStarts[end] = start;
        }

        int[] earliestStarts = new int[sizes.Length + 1];
        for (int start = 0, end = 1, pieces = 0; end <= sizes.Length; end++)
        {
            pieces += sizes[end - 1];
            while (pieces > maxPieces)
            {
                pieces -= sizes[start++];
            }

            earliestStarts[end] = Math.Min(Math.Max(start, _notRuledOut[end]), _latestStarts[end]);
        }

        return (sizes, earliestStarts);
    }

    /// <summary>Rules out each segment that is too long and could be shorter, and says whether there was one.</summary>
    public bool RuleOutLong(int[] cuts, string[] segments)
    {
        bool ruledOut = false;
        LongTokens = 0;
        foreach ((int start, int end, string text) in cuts.Prepend(0).Zip(cuts.Append(sentence.Length), segments))
        {
            int excess = model.Count(text) - maxPieces;
            if (excess > 0 && start < _latestStarts[end])
            {
                _notRuledOut[end] = start + excess;
                ruledOut = true;
            }
            else if (excess > 0)
            {
                LongTokens++;
            }
        }

        return ruledOut;
    }

    private static int[] StartsOfCodes(Sentence sentence)
    {
        int[] starts = new int[sentence.Length + 1];
        for (int token = 0; token < sentence.Length; token++)
        {
            starts[token + 1] = sentence.Codes.Binds(token) ? starts[token] : token;
        }

        return starts;
    }
}
