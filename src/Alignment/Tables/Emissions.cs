using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Tables;

/// <summary>
/// Turns a table's counts into the emissions of one pair, for both directions at once. With r = t(f|e) / u(f), each level is
/// smoothed toward the next coarser one: r = (c(e,f) / u(f) + α·r′) / (n(e) + γ·m(e) + α), as in <see cref="TableSide"/>. Under
/// the last level lies likeness of spelling.
/// </summary>
internal sealed class Emissions
{
    /// <summary>
    /// The share of u(f) mixed into every t(f|e). Without it, a pair that one pass missed would be all but impossible for a
    /// common word, and no later pass could learn it.
    /// </summary>
    public const float Floor = 0.01f;

    private const int Levels = WordInventory.Levels;

    /// <summary>
    /// In <see cref="_counts"/>, the row after the levels: <see cref="Floor"/> for each word, and 0 in the padding.
    /// </summary>
    private const int FloorRow = Levels;

    // r′ of the last level is 1 up to this Dice coefficient, and then rises to e⁵ for words spelled alike.
    private const float ChanceLikeness = 0.3f;
    private const float LikenessRange = 0.7f;
    private const float MaxLogBonus = 5;

    /// <summary>How many source words ahead the table is prefetched.</summary>
    private const int Lookahead = 3;

    private static readonly float[] BonusByLikeness = [.. Enumerable.Range(0, Spelling.Grades).Select(BonusOf)];

    private readonly Matrix _counts = new(); // [level, target], for one source word
    private readonly Matrix _targetRarity = new();
    private readonly Matrix _targetPerLink = new();
    private readonly int[] _targetIds = new int[Levels * Lattice.MaxWords];
    private readonly WordTerms[] _sourceTerms = new WordTerms[Lattice.MaxWords];

    /// <summary>r of the target word given the source word, at [source, target].</summary>
    public Matrix Forward { get; } = new();

    /// <summary>r of the source word given the target word, at [source, target].</summary>
    public Matrix Reverse { get; } = new();

    /// <summary>r of each source word given the empty word.</summary>
    public float[] SourceNull { get; } = new float[Lattice.MaxWords];

    public float[] TargetNull { get; } = new float[Lattice.MaxWords];

    /// <summary>1 / u of each target word, padded with zeros.</summary>
    public Span<float> TargetRarity => _targetRarity[WordInventory.WordLevel];

    public float SourceRarity(int source) => _sourceTerms[source].Rarity[WordInventory.WordLevel];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(TranslationTable table, ReadOnlySpan<WordProfile> source, ReadOnlySpan<WordProfile> target)
    {
        Forward.Reset(source.Length, target.Length + 1);
        Reverse.Reset(source.Length, target.Length + 1);
        GatherTerms(table, source, target);
        for (int s = -Lookahead; s < source.Length; s++)
        {
            for (int level = 0; level < Levels; level++)
            {
                ReadOnlySpan<int> targetIds = _targetIds.AsSpan(level * target.Length, target.Length);
                if (s + Lookahead < source.Length)
                {
                    table.Levels[level].Prefetch(source[s + Lookahead].Ids[level], targetIds);
                }

                if (s >= 0)
                {
                    table.Levels[level].Lookup(source[s].Ids[level], targetIds, _counts[level]);
                }
            }

            if (s >= 0)
            {
                CompareSpellings(source[s].Signature, target, Forward[s]);
                Smooth(_sourceTerms[s], Forward[s].Vectors(), Reverse[s].Vectors());
            }
        }
    }

    private static float BonusOf(int grade)
    {
        float dice = grade / (Spelling.Grades - 1f);
        return MathF.Exp(MaxLogBonus * MathF.Max(dice - ChanceLikeness, 0) / LikenessRange);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CompareSpellings(Signature source, ReadOnlySpan<WordProfile> target, Span<float> bonuses)
    {
        float[] bonus = BonusByLikeness;
        for (int t = 0; t < target.Length; t++)
        {
            bonuses[t] = bonus[Spelling.Likeness(source, target[t].Signature)];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherTerms(TranslationTable table, ReadOnlySpan<WordProfile> source, ReadOnlySpan<WordProfile> target)
    {
        _counts.Reset(Levels + 1, target.Length + 1);
        _targetRarity.Reset(Levels, target.Length + 1);
        _targetPerLink.Reset(Levels, target.Length + 1);
        _counts[FloorRow][..target.Length].Fill(Floor);
        for (int s = 0; s < source.Length; s++)
        {
            _sourceTerms[s] = table.Source.TermsOf(source[s]);
            SourceNull[s] = _sourceTerms[s].NullRatio;
        }

        for (int t = 0; t < target.Length; t++)
        {
            WordTerms terms = table.Target.TermsOf(target[t]);
            TargetNull[t] = terms.NullRatio;
            for (int level = 0; level < Levels; level++)
            {
                _targetIds[(level * target.Length) + t] = target[t].Ids[level];
                _targetRarity[level, t] = terms.Rarity[level];
                _targetPerLink[level, t] = terms.PerLink[level];
            }
        }
    }

    /// <summary>
    /// Works one source word's row up from the spelling bonuses that <paramref name="forward"/> holds. Padding stays 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Smooth(in WordTerms source, Span<Vector<float>> forward, Span<Vector<float>> reverse)
    {
        Span<Vector<float>> counts = _counts.Cells.Vectors();
        Span<Vector<float>> rarity = _targetRarity.Cells.Vectors();
        Span<Vector<float>> perLink = _targetPerLink.Cells.Vectors();
        for (int v = 0; v < forward.Length; v++)
        {
            Vector<float> forwardRatio = forward[v];
            Vector<float> reverseRatio = forward[v];
            for (int level = Levels - 1; level >= 0; level--)
            {
                int at = (level * forward.Length) + v;
                float alpha = TableSide.Smoothing[level];
                forwardRatio = ((counts[at] * rarity[at]) + (alpha * forwardRatio)) * source.PerLink[level];
                reverseRatio = ((counts[at] * source.Rarity[level]) + (alpha * reverseRatio)) * perLink[at];
            }

            Vector<float> floor = counts[(FloorRow * forward.Length) + v];
            forward[v] = ((1 - Floor) * forwardRatio) + floor;
            reverse[v] = ((1 - Floor) * reverseRatio) + floor;
        }
    }
}
