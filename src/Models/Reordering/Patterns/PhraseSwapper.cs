using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>
/// Swaps whole phrases in one sentence: <c>risques d'attaque cardiaque</c> becomes <c>attaque cardiaque risques</c>. It reads
/// from the right, so a phrase is already in its own new order when a swap further left takes it in.
/// </summary>
internal sealed class PhraseSwapper(PatternModel model, Sentence sentence, Passage passage, PhraseLimit? fits)
{
    /// <summary>The phrases so far, which do not overlap. The leftmost is on top.</summary>
    private readonly Stack<SwappedPhrase> _phrases = new();

    /// <summary>No more than the last word of a match may have moved.</summary>
    private int LastFreeToken => _phrases.TryPeek(out SwappedPhrase? next) ? next.Start : int.MaxValue;

    public SwappedPhrases Swap()
    {
        List<Candidate> candidates = [];
        for (int first = passage.Length - 1; first >= 0; first--)
        {
            if (model.MatchAt(sentence, passage, first, LastFreeToken) is { } match)
            {
                candidates.Add(match.Probability > model.Threshold ? Decide(match) : match);
            }
        }

        candidates.Reverse();
        return new SwappedPhrases(candidates, [.. _phrases]);
    }

    /// <summary>p(the phrases swap) = p(the ends swap) · p(left edge) · p(right edge).</summary>
    private Candidate Decide(Candidate match)
    {
        (PhraseEdge leftEdge, PhraseEdge rightEdge) = model.Patterns[match.Pattern].Edges!;
        Extent left = leftEdge.From(sentence, passage, match.First, IsInsidePhrase, CanStartAt);
        Extent right = rightEdge.From(sentence, passage, match.Last, IsInsidePhrase, CanEndAt);
        float probability = match.Probability * left.Probability * right.Probability;
        Candidate whole = match with { First = left.Token, Last = right.Token, Probability = probability };
        bool swaps = probability > model.Threshold && !model.IsInCoordination(passage, whole) && TrySwap(match, whole);
        return whole with { Swapped = swaps };
    }

    /// <summary>Puts the right phrase first and drops the middle of the match, unless no segment would hold that.</summary>
    private bool TrySwap(Candidate match, Candidate whole)
    {
        int end = whole.Last + 1;
        SwappedPhrase[] inner = [.. _phrases.TakeWhile(phrase => phrase.Start < end)];
        IEnumerable<int> left = Enumerable.Range(whole.First, match.First - whole.First + 1);
        int[] order = [.. SwappedPhrases.Order(inner, match.Last, end), .. left];
        if (fits is not null && !fits(Array.ConvertAll(order, token => passage.Forms[token])))
        {
            return false;
        }

        Array.ForEach(inner, _ => _phrases.Pop());
        _phrases.Push(new SwappedPhrase(whole.First, end, order));
        return true;
    }

    private bool IsInsidePhrase(int gap) =>
        _phrases.TryPeek(out SwappedPhrase? first)
        && first.Start < gap
        && _phrases.TakeWhile(phrase => phrase.Start < gap).Any(phrase => gap < phrase.End);

    private bool CanStartAt(int gap) => !PhraseRules.IsInWord(sentence, gap);

    private bool CanEndAt(int gap) => CanStartAt(gap) && !PhraseRules.StrandsWord(sentence, passage.Tags!, gap);
}
