using MtPrep.Models.Context.Explaining;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;
using MtPrep.Text.Markup;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>p(interchange | a match of the pattern).</summary>
internal sealed record SwapModel(Pattern Pattern, ContextModel Swap);

/// <summary>
/// A model for each pattern, and the word order that follows from them. One of format version 1 swaps within a
/// <see cref="Coordination"/> too.
/// </summary>
internal sealed record PatternModel(IReadOnlyList<SwapModel> Patterns, double Threshold, bool KeepsCoordinations = true)
    : IReorderer
{
    public bool NeedsTags => true;

    public Reordered Reorder(Sentence sentence, Passage passage) => Swap(sentence, passage);

    public (Reordered Reordered, int[] Cuts) ReorderAndCut(Sentence sentence, Passage passage, Cutter cut, PhraseLimit fits)
    {
        SwappedPhrases swapped = Swap(sentence, passage, fits);
        return (swapped, cut([.. swapped.Phrases.Select(phrase => (phrase.Start, phrase.End, phrase.Order.Length))]));
    }

    public IEnumerable<Explanation> Explain(Sentence sentence, Passage passage, IReadOnlyList<Candidate> candidates) =>
        candidates.Select(phrase => Explain(sentence, passage, phrase));

    /// <summary>
    /// Reads left to right; where several patterns match, the first listed counts. Swaps that share a word form a chain, which is
    /// reversed as a whole: <c>taux de croissance de production</c> becomes <c>production croissance taux</c>. A chain stops
    /// growing where it no longer <paramref name="fits"/>, so that one segment holds it.
    /// </summary>
    public SwappedPhrases Swap(Sentence sentence, Passage passage, PhraseLimit? fits = null)
    {
        List<Candidate> candidates = [];
        List<SwappedPhrase> phrases = [];
        List<int> chain = [];
        for (int first = 0; first < passage.Length; first++)
        {
            // The last word of each swap may be the first of the next.
            chain.Clear();
            chain.Add(first);
            while (MatchAt(passage, chain[^1]) is { } match && !IsBoundToCode(sentence, match))
            {
                bool swaps = match.Probability > Threshold && !IsInCoordination(passage, match);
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

    /// <summary>A tagger may take a code for a noun, or a part of a word that a character reference divides.</summary>
    private static bool IsBoundToCode(Sentence sentence, Candidate match)
    {
        bool TouchesReference(int gap, int neighbour) =>
            sentence.TouchesPrevious(gap) && sentence.Codes.At(neighbour)?.Kind == CodeKind.Reference;

        return Enumerable.Range(match.First, match.Last - match.First + 1).Any(sentence.Codes.HoldsCode)
            || TouchesReference(match.First, match.First - 1)
            || TouchesReference(match.Last + 1, match.Last + 1);
    }

    private bool IsInCoordination(Passage passage, Candidate phrase) =>
        KeepsCoordinations && Coordination.Includes(passage, Patterns[phrase.Pattern].Pattern, phrase.First);

    private Explanation Explain(Sentence sentence, Passage passage, Candidate phrase)
    {
        (Pattern pattern, ContextModel swap) = Patterns[phrase.Pattern];
        string verb = phrase.Swapped ? "swap" : "keep";
        string where = IsInCoordination(passage, phrase) ? " in its coordination" : "";
        string decision = $"{verb} “{sentence.Slice(phrase.First, phrase.Last + 1)}”{where}, p(swap)";
        var choice = new Example(passage, pattern.FocusAt(phrase.First), PatternEvents.Swapped);
        return Explanation.Of(decision, swap, choice) with { IsPhrase = true };
    }

    private Candidate? MatchAt(Passage passage, int first)
    {
        for (int index = 0; index < Patterns.Count; index++)
        {
            (Pattern pattern, ContextModel swap) = Patterns[index];
            if (pattern.MatchesAt(passage, first))
            {
                float probability = swap.PredictYes(passage, pattern.FocusAt(first));
                return new Candidate(first, first + pattern.Length - 1, probability, Swapped: false) { Pattern = index };
            }
        }

        return null;
    }
}
