using System.Runtime.CompilerServices;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Tables;

/// <summary>What <see cref="Emissions"/> needs of one word, packed into half a cache line.</summary>
/// <param name="Rarity">1 / u at each level.</param>
/// <param name="PerLink">1 / (n + α) at each level.</param>
/// <param name="NullRatio">t(f|NULL) / u(f).</param>
internal readonly record struct WordTerms(ByLevel<float> Rarity, ByLevel<float> PerLink, float NullRatio);

/// <summary>One language's share of a <see cref="TranslationTable"/>.</summary>
internal sealed class TableSide
{
    /// <summary>How many unlinked words must be seen before their counts weigh as much as each word's own frequency.</summary>
    private const float NullSmoothing = 100;

    private readonly float _allUnlinked;
    private readonly WordTerms[] _terms;

    public TableSide(WordInventory words, long[][] linked, long[] unlinked)
    {
        Words = words;
        Unlinked = unlinked;
        _allUnlinked = FixedPoint.ToSingle(unlinked.Sum());
        Linked = [.. linked.Select(level => Array.ConvertAll(level, FixedPoint.ToSingle))];
        _terms = Array.ConvertAll(words.Profiles, word => ComputeTerms(word.Ids));
    }

    /// <summary>α by level: how many links a word or stem needs before they count as much as the level below.</summary>
    public static ReadOnlySpan<float> Smoothing => [30, 3, 3];

    public WordInventory Words { get; }

    /// <summary>n(x), the sum of the link counts of x, by level and id.</summary>
    public float[][] Linked { get; }

    /// <summary>How often each word is linked to nothing, in <see cref="FixedPoint"/>.</summary>
    public long[] Unlinked { get; }

    /// <summary>n(x) of a whole word.</summary>
    public float LinksOf(int word) => Linked[WordInventory.WordLevel][word];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WordTerms TermsOf(in WordProfile word) => word.Id < _terms.Length ? _terms[word.Id] : ComputeTerms(word.Ids);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WordTerms ComputeTerms(ByLevel<int> ids)
    {
        ByLevel<float> rarity = default;
        ByLevel<float> perLink = default;
        for (int level = 0; level < WordInventory.Levels; level++)
        {
            rarity[level] = Words.Rarity[level][ids[level]];
            perLink[level] = 1 / (Linked[level][ids[level]] + Smoothing[level]);
        }

        float unlinked = FixedPoint.ToSingle(Unlinked[ids[WordInventory.WordLevel]]);
        float nullRatio = ((unlinked * rarity[WordInventory.WordLevel]) + NullSmoothing) / (_allUnlinked + NullSmoothing);
        return new WordTerms(rarity, perLink, nullRatio);
    }
}
