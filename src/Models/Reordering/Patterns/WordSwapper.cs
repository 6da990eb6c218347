using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>Swaps only the two end words of each match, as the paper does, and every model of format version 1 or 2.</summary>
internal static class WordSwapper
{
    /// <summary>
    /// Reads left to right. Swaps that share a word form a chain, which is reversed as a whole: <c>taux de croissance de
    /// production</c> becomes <c>production croissance taux</c>. A chain stops growing where it no longer
    /// <paramref name="fits"/>, so that one segment holds it.
    /// </summary>
    public static SwappedPhrases Swap(PatternModel model, Sentence sentence, Passage passage, PhraseLimit? fits)
    {
        List<Candidate> candidates = [];
        List<SwappedPhrase> phrases = [];
        List<int> chain = [];
        for (int first = 0; first < passage.Length; first++)
        {
            // The last word of each swap may be the first of the next.
            chain.Clear();
            chain.Add(first);
            while (model.MatchAt(sentence, passage, chain[^1]) is { } match)
            {
                bool swaps = match.Probability > model.Threshold && !model.IsInCoordination(passage, match);
                swaps = swaps && (fits is null || fits(Reversed(passage, [.. chain, match.Last])));
                candidates.Add(match with { Swapped = swaps });
                if (!swaps)
                {
                    break;
                }

                chain.Add(match.Last);
            }

            if (chain.Count > 1)
            {
                phrases.Add(new SwappedPhrase(first, chain[^1] + 1, [.. Enumerable.Reverse(chain)]));
                first = chain[^1];
            }
        }

        return new SwappedPhrases(candidates, phrases);
    }

    private static string[] Reversed(Passage passage, int[] chain) =>
        [.. Enumerable.Reverse(chain).Select(token => passage.Forms[token])];
}
