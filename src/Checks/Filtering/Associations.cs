using System.Runtime.CompilerServices;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;

namespace MtPrep.Checks.Filtering;

/// <summary>
/// How well the rest of the corpus says that two words translate each other: c(e,f) / √((n(e) + α)(n(f) + α)), at the best of
/// the table's levels. The most that the pair itself can have added is first taken from every count, or its rare words would
/// explain each other. A pair that the aligner never saw is treated alike, so nobody need know which it saw.
/// </summary>
internal sealed class Associations(TranslationTable table)
{
    private readonly CountGrid[] _grids = CountGrid.ForEachLevel();

    /// <summary>By level. Stems meet by chance more often than words, so they need more uses and count for less.</summary>
    private static ReadOnlySpan<float> Alpha => [1, 2, 3];

    private static ReadOnlySpan<float> Trust => [1, 1, 0.7f];

    /// <summary>Fills each side's <see cref="PairSide.Association"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(PairSide source, PairSide target)
    {
        foreach (CountGrid grid in _grids)
        {
            grid.Request(table, source.Profiles, target.Profiles);
        }

        for (int level = 0; level < WordInventory.Levels; level++)
        {
            _grids[level].Fill(table);
            for (int s = 0; s < source.Length; s++)
            {
                ReadOnlySpan<float> counts = _grids[level].Counts[s];
                for (int t = 0; t < target.Length; t++)
                {
                    if (counts[t] > 1)
                    {
                        float association = Of(counts[t], level, source, s, target, t);
                        source.Association[s] = Math.Max(source.Association[s], association);
                        target.Association[t] = Math.Max(target.Association[t], association);
                    }
                }
            }
        }
    }

    /// <summary>That of two words of the pair that <see cref="Find"/> last took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Between(PairSide source, int s, PairSide target, int t)
    {
        float best = 0;
        for (int level = 0; level < WordInventory.Levels; level++)
        {
            best = Math.Max(best, Of(_grids[level].Counts[s, t], level, source, s, target, t));
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Of(float count, int level, PairSide source, int s, PairSide target, int t)
    {
        float sourceUses = source.UsesElsewhere(s, level);
        float targetUses = target.UsesElsewhere(t, level);
        float together = count - Math.Min(source.Repeats(s, level), target.Repeats(t, level));
        together = Math.Min(together, Math.Min(sourceUses, targetUses));
        return Trust[level] * together / MathF.Sqrt((sourceUses + Alpha[level]) * (targetUses + Alpha[level]));
    }
}
