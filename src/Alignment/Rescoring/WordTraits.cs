using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.MaxEnt.Events;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Rescoring;

/// <summary>What a link model knows of a word.</summary>
internal enum Trait
{
    Word,
    Ending,
    Shape,

    /// <summary>How common it is, and how often unlinked.</summary>
    Usage,
}

/// <summary>The <see cref="Trait"/>s of one language's words. Each that the gold shows twice has a row of weights.</summary>
internal sealed class WordTraits
{
    /// <summary>How many traits a word has.</summary>
    public const int Count = (int)Trait.Usage + 1;

    /// <summary>The row of a trait that has no weights.</summary>
    public const int None = -1;

    private const int LeastUses = 2;

    /// <summary>A word with no more uses in the corpus than this is one of the rarest.</summary>
    private const int FewUses = 2;

    /// <summary>By word id and trait.</summary>
    private readonly int[] _rows;

    /// <param name="known">The keys of the traits that have weights.</param>
    /// <param name="side">The aligner's words.</param>
    public WordTraits(ulong[] known, TableSide side)
    {
        Known = known;
        Dictionary<ulong, int> rows = known.Index().ToDictionary(key => key.Item, key => key.Index);
        _rows = new int[side.Words.Size(WordInventory.WordLevel) * Count];
        for (int index = 0; index < _rows.Length; index++)
        {
            _rows[index] = rows.TryGetValue(KeyOf((Trait)(index % Count), index / Count, side), out int row) ? row : None;
        }
    }

    public ulong[] Known { get; }

    /// <summary>Keeps the traits that these uses of words show more than once.</summary>
    public static WordTraits Learn(IEnumerable<WordProfile> words, TableSide side)
    {
        IEnumerable<ulong> keys = from word in words from trait in Enum.GetValues<Trait>() select KeyOf(trait, word.Id, side);
        return new([.. keys.CountBy(key => key).Where(uses => uses.Value >= LeastUses).Select(uses => uses.Key).Order()], side);
    }

    public static Trait TraitOf(ulong key) => (Trait)(key % Count);

    /// <summary>Writes the rows of each word's traits, end to end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindRows(ReadOnlySpan<WordProfile> sentence, Span<int> rows)
    {
        for (int word = 0; word < sentence.Length; word++)
        {
            _rows.AsSpan(sentence[word].Id * Count, Count).CopyTo(rows[(word * Count)..]);
        }
    }

    /// <summary>An unseen word has no text.</summary>
    private static ulong KeyOf(Trait trait, int word, TableSide side)
    {
        string text = word < side.Words.Words.Count ? side.Words.Words[word] : "";
        ulong value = trait switch
        {
            Trait.Word => Keys.Of(text),
            Trait.Ending => EndingOf(text),
            Trait.Shape => ShapeOf(text),
            _ => UsageOf(word, side),
        };
        return (value * Count) + (ulong)trait;
    }

    /// <summary>Frequency in steps of eight times, one more for the rarest words; the unlinked share in quarters.</summary>
    private static ulong UsageOf(int word, TableSide side)
    {
        long uses = word < side.Words.Words.Count ? Math.Max(side.Words.Counts[word], 1) : 1;
        float rarity = side.Words.Rarity[WordInventory.WordLevel][word];
        ulong frequency = uses <= FewUses ? ulong.MaxValue : (ulong)BitOperations.Log2((ulong)rarity) / 3;
        ulong unlinked = (ulong)(4 * FixedPoint.ToSingle(side.Unlinked[word]) / (uses + 1));
        return Keys.Combine(Keys.Combine(Keys.Bias, frequency), unlinked);
    }

    /// <summary>The last two letters, or one Han character.</summary>
    private static ulong EndingOf(string word) =>
        Keys.Of(word.AsSpan(word is [.., char last] && Characters.IsHan(last) ? word.Length - 1 : Math.Max(word.Length - 2, 0)));

    /// <summary>The category of the last character, and its script if it is a letter.</summary>
    private static ulong ShapeOf(string word) =>
        word is [.., char last]
            ? Keys.Combine((ulong)char.GetUnicodeCategory(last) << 32, char.IsLetter(last) ? Characters.ScriptOf(last) : 0u)
            : Keys.Bias;
}
