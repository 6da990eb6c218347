using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Tables;

/// <summary>
/// Turns a table's counts into the emissions of one pair, for both directions at once. With r = t(f|e) / u(f), each level is
/// smoothed toward the next coarser one: r = (c(e,f) / u(f) + α·r′) / (n(e) + α). Under the last level lies likeness of spelling.
/// </summary>
internal sealed class Emissions
{
    /// <summary>r′ of the last level: 1 up to a Dice coefficient of 0.3, then rising to e⁵ for words spelled alike.</summary>
    private static readonly float[] BonusByLikeness =
    [
        .. Enumerable
            .Range(0, Spelling.Grades)
            .Select(grade => MathF.Exp(5 * MathF.Max((grade / (Spelling.Grades - 1f)) - 0.3f, 0) / 0.7f)),
    ];

    /// <summary>
    /// The share of u(f) mixed into every t(f|e). Without it, a pair that one pass missed would be all but impossible for a common
    /// word, and no later pass could learn it.
    /// </summary>
    public const float Floor = 0.01f;

    private const int Levels = WordInventory.Levels;

    /// <summary>How many source words ahead the table is prefetched.</summary>
    private const int Lookahead = 3;

    private readonly Matrix _counts = new(); // [level, target] for one source word, then a row of the floor
    private readonly Matrix _targetRarity = new();
    private readonly Matrix _perTarget = new();
    private readonly int[] _targetIds = new int[Levels * Lattice.MaxWords];
    private readonly WordTerms[] _sourceTerms = new WordTerms[Lattice.MaxWords];

    /// <summary>r of the target word given the source word, at [source, target].</summary>
    public Matrix Forward { get; } = new();

    /// <summary>r of the source word given the target word, at [source, target].</summary>
    public Matrix Reverse { get; } = new();

    /// <summary>r of each source word given the empty word.</summary>
    public float[] SourceNull { get; } = new float[Lattice.MaxWords];

    public float[] TargetNull { get; } = new float[Lattice.MaxWords];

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
                ReadOnlySpan<int> ids = _targetIds.AsSpan(level * target.Length, target.Length);
                if (s + Lookahead < source.Length)
                {
                    table.Levels[level].Prefetch(source[s + Lookahead].Ids[level], ids);
                }

                if (s >= 0)
                {
                    table.Levels[level].Lookup(source[s].Ids[level], ids, _counts[level]);
                }
            }

            if (s >= 0)
            {
                CompareSpellings(source[s].Signature, target, Forward[s]);
                Smooth(_sourceTerms[s], Forward[s].Vectors(), Reverse[s].Vectors());
            }
        }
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
        _perTarget.Reset(Levels, target.Length + 1);
        _counts[Levels][..target.Length].Fill(Floor);
        for (int s = 0; s < source.Length; s++)
        {
            SourceNull[s] = (_sourceTerms[s] = table.Source.TermsOf(source[s])).NullRatio;
        }

        for (int t = 0; t < target.Length; t++)
        {
            WordTerms terms = table.Target.TermsOf(target[t]);
            TargetNull[t] = terms.NullRatio;
            for (int level = 0; level < Levels; level++)
            {
                _targetIds[(level * target.Length) + t] = target[t].Ids[level];
                (_targetRarity[level, t], _perTarget[level, t]) = (terms.Rarity[level], terms.PerLink[level]);
            }
        }
    }

    /// <summary>Works one source word's row up from the spelling bonuses that <paramref name="forward"/> holds. Padding stays 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Smooth(in WordTerms source, Span<Vector<float>> forward, Span<Vector<float>> reverse)
    {
        Span<Vector<float>> counts = _counts.Cells.Vectors(),
            rarity = _targetRarity.Cells.Vectors(),
            perLink = _perTarget.Cells.Vectors();
        for (int v = 0; v < forward.Length; v++)
        {
            (Vector<float> there, Vector<float> back) = (forward[v], forward[v]);
            for (int level = Levels - 1; level >= 0; level--)
            {
                (int at, float alpha) = ((level * forward.Length) + v, TableSide.Smoothing[level]);
                there = ((counts[at] * rarity[at]) + (alpha * there)) * source.PerLink[level];
                back = ((counts[at] * source.Rarity[level]) + (alpha * back)) * perLink[at];
            }

            Vector<float> floor = counts[(Levels * forward.Length) + v];
            (forward[v], reverse[v]) = (((1 - Floor) * there) + floor, ((1 - Floor) * back) + floor);
        }
    }
}
