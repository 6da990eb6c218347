using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtPrep.Alignment;

/// <summary>
/// Turns a table's counts into the emissions of one pair, for both directions at once. With r = t(f|e) / u(f), each level is
/// smoothed toward the next coarser one: r = (c(e,f) / u(f) + α·r′) / (n(e) + α). Under the last level lies likeness of spelling.
/// </summary>
internal sealed class Emissions
{
    /// <summary>α by level.</summary>
    private static readonly float[] Smoothing = [30, 3, 3];

    /// <summary>r′ of the last level: 1 up to a Dice coefficient of 0.3, then rising to e⁵ for words spelled alike.</summary>
    private static readonly float[] BonusByLikeness =
        [.. Enumerable.Range(0, Spelling.Grades).Select(grade => MathF.Exp(5 * MathF.Max((grade / (Spelling.Grades - 1f)) - 0.3f, 0) / 0.7f))];

    private readonly Matrix _counts = new();
    private readonly Matrix _targetTerms = new();
    private readonly int[] _targetIds = new int[Lattice.MaxWords];

    /// <summary>r of the target word given the source word, at [source, target].</summary>
    public Matrix Forward { get; } = new();

    /// <summary>r of the source word given the target word, at [source, target].</summary>
    public Matrix Reverse { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(TranslationTable table, ReadOnlySpan<WordProfile> source, ReadOnlySpan<WordProfile> target)
    {
        Forward.Reset(source.Length, target.Length + 1);
        Reverse.Reset(source.Length, target.Length + 1);
        _counts.Reset(source.Length, target.Length + 1);
        CompareSpellings(source, target);
        Forward.Cells.CopyTo(Reverse.Cells);
        for (int level = WordInventory.Levels - 1; level >= 0; level--)
        {
            Refine(table, level, source, target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CompareSpellings(ReadOnlySpan<WordProfile> source, ReadOnlySpan<WordProfile> target)
    {
        float[] bonus = BonusByLikeness;
        for (int s = 0; s < source.Length; s++)
        {
            Span<float> row = Forward[s][..target.Length];
            Signature signature = source[s].Signature;
            for (int t = 0; t < row.Length; t++)
            {
                row[t] = bonus[Spelling.Likeness(signature, target[t].Signature)];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refine(TranslationTable table, int level, ReadOnlySpan<WordProfile> source, ReadOnlySpan<WordProfile> target)
    {
        float alpha = Smoothing[level];
        _targetTerms.Reset(2, target.Length + 1);
        for (int t = 0; t < target.Length; t++)
        {
            int id = _targetIds[t] = target[t].Ids[level];
            _targetTerms[0, t] = table.Target.Words.Rarity[level][id];
            _targetTerms[1, t] = 1 / (table.Target.Linked[level][id] + alpha);
        }

        for (int s = 0; s < source.Length; s++)
        {
            table.Levels[level].Lookup(source[s].Ids[level], _targetIds.AsSpan(0, target.Length), _counts[s]);
        }

        Span<Vector<float>> targetRarity = _targetTerms[0].Vectors(), perTarget = _targetTerms[1].Vectors();
        for (int s = 0; s < source.Length; s++)
        {
            int id = source[s].Ids[level];
            float sourceRarity = table.Source.Words.Rarity[level][id];
            float perSource = 1 / (table.Source.Linked[level][id] + alpha);
            Span<Vector<float>> counts = _counts[s].Vectors(), forward = Forward[s].Vectors(), reverse = Reverse[s].Vectors();
            for (int v = 0; v < counts.Length; v++)
            {
                forward[v] = ((counts[v] * targetRarity[v]) + (alpha * forward[v])) * perSource;
                reverse[v] = ((counts[v] * sourceRarity) + (alpha * reverse[v])) * perTarget[v];
            }
        }
    }
}
