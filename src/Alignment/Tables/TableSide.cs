using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Alignment.Words;
using MtPrep.Core.Buffers;

namespace MtPrep.Alignment.Tables;

/// <summary>One language's share of a <see cref="TranslationTable"/>.</summary>
internal sealed class TableSide
{
    /// <summary>How many unlinked words must be seen before their counts weigh as much as each word's own frequency.</summary>
    private const float NullSmoothing = 100;

    /// <summary>
    /// γ. Counting only a word's links would give a particle that is seldom translated as strong a claim as a noun has.
    /// </summary>
    private const float UnlinkedWeight = 0.25f;

    private readonly float _allUnlinked;
    private readonly float[][] _linked;

    /// <summary>n + γ·m, by level and id.</summary>
    private readonly float[][] _uses;

    private readonly WordTerms[] _terms;

    public TableSide(WordInventory words, long[][] linked, long[] unlinked)
        : this(words, [.. linked.Select(ToSingles)], unlinked, words.CountsUnlinkedUses ? UnlinkedWeight : 0) { }

    private TableSide(WordInventory words, float[][] linked, long[] unlinked, float unlinkedWeight)
    {
        Words = words;
        Unlinked = unlinked;
        _allUnlinked = FixedPoint.ToSingle(unlinked.Sum());
        _linked = linked;
        _uses = [.. Enumerable.Range(0, WordInventory.Levels).Select(level => UsesAt(level, unlinkedWeight))];
        _terms = Array.ConvertAll(words.Profiles, word => ComputeTerms(word.Ids));
    }

    /// <summary>α by level: how many links a word or stem needs before they count as much as the level below.</summary>
    public static ReadOnlySpan<float> Smoothing => [30, 3, 3];

    public WordInventory Words { get; }

    /// <summary>How often each word is linked to nothing, in <see cref="FixedPoint"/>.</summary>
    public long[] Unlinked { get; }

    /// <summary>n, the sum of the link counts of a whole word.</summary>
    public float LinksOf(int word) => _linked[WordInventory.WordLevel][word];

    /// <summary>n + γ·m of a word and of its stems.</summary>
    public ByLevel<float> UsesOf(in WordProfile word)
    {
        ByLevel<float> uses = default;
        for (int level = 0; level < WordInventory.Levels; level++)
        {
            uses[level] = _uses[level][word.Ids[level]];
        }

        return uses;
    }

    /// <summary>With γ = 0, so that each word's translation probabilities sum to 1.</summary>
    public TableSide Normalized() => new(Words, _linked, Unlinked, unlinkedWeight: 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RequestTerms(ReadOnlySpan<WordProfile> words)
    {
        ref WordTerms first = ref MemoryMarshal.GetArrayDataReference(_terms);
        foreach (ref readonly WordProfile word in words)
        {
            Prefetch.Of(in Unsafe.Add(ref first, word.Id));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void GetTerms(in WordProfile word, out WordTerms terms)
    {
        if (word.Id < _terms.Length)
        {
            terms = _terms[word.Id];
        }
        else
        {
            terms = ComputeTerms(word.Ids);
        }
    }

    private static float[] ToSingles(long[] counts) => Array.ConvertAll(counts, FixedPoint.ToSingle);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] UsesAt(int level, float unlinkedWeight)
    {
        float[] uses = [.. _linked[level]];
        for (int word = 0; word < Words.Profiles.Length; word++)
        {
            uses[Words.Profiles[word].Ids[level]] += unlinkedWeight * FixedPoint.ToSingle(Unlinked[word]);
        }

        return uses;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WordTerms ComputeTerms(ByLevel<int> ids)
    {
        ByLevel<float> rarity = default;
        ByLevel<float> perLink = default;
        for (int level = 0; level < WordInventory.Levels; level++)
        {
            rarity[level] = Words.Rarity[level][ids[level]];
            perLink[level] = 1 / (_uses[level][ids[level]] + Smoothing[level]);
        }

        float unlinked = FixedPoint.ToSingle(Unlinked[ids[WordInventory.WordLevel]]);
        float nullRatio = ((unlinked * rarity[WordInventory.WordLevel]) + NullSmoothing) / (_allUnlinked + NullSmoothing);
        return new WordTerms(rarity, perLink, nullRatio);
    }
}
