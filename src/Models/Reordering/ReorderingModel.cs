using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Reordering;

/// <summary>p(interchange | a phrase) for each pattern, and the word order that follows from it.</summary>
internal sealed record ReorderingModel(IReadOnlyList<(Pattern Pattern, ContextModel Swap)> Patterns, double Threshold)
{
    /// <summary>
    /// Reads left to right; where several patterns match, the first listed counts. Swaps that share a word form a chain, which is
    /// reversed as a whole: <c>taux de croissance de production</c> becomes <c>production croissance taux</c>. A chain stops growing
    /// at <paramref name="maxWords"/>, so that it fits in one segment.
    /// </summary>
    public Reordered Reorder(Passage passage, int maxWords = int.MaxValue)
    {
        (List<Candidate> candidates, List<SwappedPhrase> phrases, List<int> chain) = ([], [], []);
        for (int first = 0; first < passage.Length;)
        {
            Candidate? match = MatchAt(passage, first);
            bool swaps = match?.Probability > Threshold && Math.Max(chain.Count, 1) < maxWords;
            if (match is { } candidate)
            {
                candidates.Add(candidate with { Swapped = swaps });
            }

            if (swaps)
            {
                chain.AddRange(chain.Count == 0 ? [first, match!.Value.Last] : [match!.Value.Last]);
            }
            else if (chain.Count > 0)
            {
                phrases.Add(new SwappedPhrase(chain[0], chain[^1] + 1, [.. Enumerable.Reverse(chain)]));
                chain.Clear();
            }

            first = swaps ? chain[^1] : first + 1;
        }

        return new Reordered(candidates, phrases);
    }

    private Candidate? MatchAt(Passage passage, int first)
    {
        for (int index = 0; index < Patterns.Count; index++)
        {
            (Pattern pattern, ContextModel swap) = Patterns[index];
            if (pattern.MatchesAt(passage, first))
            {
                return new Candidate(
                    index,
                    first,
                    first + pattern.Length - 1,
                    swap.PredictYes(passage, pattern.FocusAt(first)),
                    Swapped: false
                );
            }
        }

        return null;
    }
}
