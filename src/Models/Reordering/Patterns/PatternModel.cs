using MtPrep.Models.Context.Explaining;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;
using MtPrep.Text.Markup;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>p(interchange | a match of the pattern). Without <paramref name="Edges"/>, only its end words move.</summary>
internal sealed record SwapModel(Pattern Pattern, ContextModel Swap, PhraseEdges? Edges = null);

/// <summary>
/// A model for each pattern, and the word order that follows from them. One of format version 1 swaps within a
/// <see cref="Coordination"/> too.
/// </summary>
internal sealed record PatternModel(SwapModel[] Patterns, double Threshold, bool KeepsCoordinations = true) : IReorderer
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

    /// <summary>No phrase is swapped unless it <paramref name="fits"/>.</summary>
    public SwappedPhrases Swap(Sentence sentence, Passage passage, PhraseLimit? fits = null) =>
        Patterns[0].Edges is null
            ? WordSwapper.Swap(this, sentence, passage, fits)
            : new PhraseSwapper(this, sentence, passage, fits).Swap();

    /// <summary>The match that starts at a token, if it may move. Of several patterns, the first listed counts.</summary>
    public Candidate? MatchAt(Sentence sentence, Passage passage, int first, int lastFree = int.MaxValue)
    {
        for (int index = 0; index < Patterns.Length; index++)
        {
            Pattern pattern = Patterns[index].Pattern;
            if (pattern.MatchesAt(passage, first))
            {
                var match = new Candidate(first, first + pattern.Length - 1, Probability: 0, Swapped: false);
                if (match.Last > lastFree || IsBoundToCode(sentence, match))
                {
                    return null;
                }

                float probability = Patterns[index].Swap.PredictYes(passage, pattern.FocusAt(first));
                return match with { Probability = probability, Pattern = index, MatchStart = first };
            }
        }

        return null;
    }

    public bool IsInCoordination(Passage passage, Candidate phrase) =>
        KeepsCoordinations && Coordination.Includes(passage, Patterns[phrase.Pattern].Pattern, phrase.First, phrase.Last + 1);

    /// <summary>A tagger may take a code for a noun, or a part of a word that a character reference divides.</summary>
    private static bool IsBoundToCode(Sentence sentence, Candidate match)
    {
        bool TouchesReference(int gap, int neighbour) =>
            sentence.TouchesPrevious(gap) && sentence.Codes.At(neighbour)?.Kind == CodeKind.Reference;

        return Enumerable.Range(match.First, match.Last - match.First + 1).Any(sentence.Codes.HoldsCode)
            || TouchesReference(match.First, match.First - 1)
            || TouchesReference(match.Last + 1, match.Last + 1);
    }

    private Explanation Explain(Sentence sentence, Passage passage, Candidate phrase)
    {
        (Pattern pattern, ContextModel swap, PhraseEdges? edges) = Patterns[phrase.Pattern];
        var choice = new Example(passage, pattern.FocusAt(phrase.MatchStart), PatternEvents.Swapped);
        bool endsSwap = swap.PredictYes(passage, choice.Focus) > Threshold;
        string why =
            IsInCoordination(passage, phrase) ? " in its coordination"
            : endsSwap && phrase.Probability <= Threshold ? " as its edges are unsure"
            : "";
        string decision = $"{(phrase.Swapped ? "swap" : "keep")} “{sentence.Slice(phrase.First, phrase.Last + 1)}”{why}, p(swap)";
        return Explanation.Of(decision, swap, choice) with
        {
            IsPhrase = true,
            Also = endsSwap ? edges?.Right.Explain(sentence, passage, phrase.Last) : null,
        };
    }
}
