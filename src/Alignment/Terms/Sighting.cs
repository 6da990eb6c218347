using MtPrep.Corpora.Records;

namespace MtPrep.Alignment.Terms;

/// <summary>One use of a phrase that is looked at closely: how it is written, what stands beside it, and what it became.</summary>
internal sealed record Sighting(Occurrence Use, TextPair Pair, SpanVote[] Votes)
{
    /// <summary>How far it speaks for the phrase alone, and not for a longer one that holds it.</summary>
    public required float Weight { get; init; }

    /// <summary>Null for a listed phrase that starts or ends inside a word.</summary>
    public required Place? Place { get; init; }

    public static Sighting Of(Occurrence use, TextPair pair, TermSentence source, SpanVote[] votes)
    {
        GroupedSentence words = source.Grouped;
        (int first, int end) = (words.WordStartingAt(use.Start), words.WordStartingAt(use.End));
        int cutWords = (first < 0 ? 1 : 0) + (end < 0 ? 1 : 0);
        return new Sighting(use, pair, votes)
        {
            Weight = MathF.Exp(source.BoundBefore(use.Start) + source.BoundFrom(use.End) - 2 - (0.5f * cutWords)),
            Place = cutWords > 0 ? null : new(source.Spell(first, end), source[first - 1], source[end], words.IsFirst(first)),
        };
    }
}

/// <summary>A phrase as it is written in one place, and its neighbours there.</summary>
internal readonly record struct Place(string Spelling, WordUse Before, WordUse After, bool IsFirst);
