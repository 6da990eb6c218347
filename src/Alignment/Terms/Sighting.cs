namespace MtPrep.Alignment.Terms;

/// <summary>Where a phrase is used: a pair of a block, and its source's tokens.</summary>
internal readonly record struct Address(int Block, int Pair, int Start, int End);

/// <summary>A phrase as it is written in one place, and its neighbours there.</summary>
internal readonly record struct Place(string Spelling, WordUse Before, WordUse After, bool IsFirst);

/// <summary>A use of a phrase that is sampled: how it is written, what stands beside it, and what it became.</summary>
internal readonly record struct Sighting(ulong Key, Address Address, SpanVote[] Votes)
{
    /// <summary>The length of the source, in characters, that makes the most readable example.</summary>
    private const float BestExampleLength = 80;

    /// <summary>How far it speaks for the phrase alone, and not for a longer one that holds it.</summary>
    public float Weight { get; private init; }

    /// <summary>From 0 to 1, by the length of its source.</summary>
    public float Readability { get; private init; }

    /// <summary>Null for a listed phrase that starts or ends inside a word.</summary>
    public Place? Place { get; private init; }

    public static Sighting Of(Occurrence use, int block, int pair, TermSentence source, SpanVote[] votes)
    {
        GroupedSentence words = source.Grouped;
        (int first, int end) = (words.WordStartingAt(use.Start), words.WordStartingAt(use.End));
        int cutWords = (first < 0 ? 1 : 0) + (end < 0 ? 1 : 0);
        float length = source.Sentence.Text.Length / BestExampleLength;
        return new Sighting(use.Key, new Address(block, pair, use.Start, use.End), votes)
        {
            Weight = MathF.Exp(source.BoundBefore(use.Start) + source.BoundFrom(use.End) - 2 - (0.5f * cutWords)),
            Readability = Math.Min(length, 1 / length),
            Place = cutWords > 0 ? null : new(source.Spell(first, end), source[first - 1], source[end], words.IsFirst(first)),
        };
    }
}
