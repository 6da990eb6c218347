using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;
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

    /// <summary>Those of the last pair, at [source, target].</summary>
    public Matrix Between { get; } = new();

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

        Between.Reset(source.Length, target.Length + 1);
        for (int level = 0; level < WordInventory.Levels; level++)
        {
            _grids[level].Fill(table);
            Raise(level, source, target);
        }

        Span<Vector<float>> ofTargets = target.Association.AsSpan(0, Between.Stride).Vectors();
        ofTargets.Clear();
        for (int s = 0; s < source.Length; s++)
        {
            Vector<float> ofSource = Vector<float>.Zero;
            Span<Vector<float>> row = Between.VectorsOf(s);
            for (int t = 0; t < row.Length; t++)
            {
                ofSource = Vector.MaxNative(ofSource, row[t]);
                ofTargets[t] = Vector.MaxNative(ofTargets[t], row[t]);
            }

            source.Association[s] = Greatest(ofSource);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Greatest(Vector<float> lanes)
    {
        float greatest = 0;
        for (int lane = 0; lane < Vector<float>.Count; lane++)
        {
            greatest = float.MaxNative(greatest, lanes[lane]);
        }

        return greatest;
    }

    /// <summary>Raises each cell to its association at one level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Raise(int level, PairSide source, PairSide target)
    {
        var alpha = new Vector<float>(Alpha[level]);
        Span<Vector<float>> targetUses = target.UsesElsewhere.VectorsOf(level);
        Span<Vector<float>> targetRepeats = target.Repeats.VectorsOf(level);
        for (int s = 0; s < source.Length; s++)
        {
            var uses = new Vector<float>(source.UsesElsewhere[level, s]);
            var repeats = new Vector<float>(source.Repeats[level, s]);
            Span<Vector<float>> counts = _grids[level].Counts.VectorsOf(s);
            Span<Vector<float>> best = Between.VectorsOf(s);
            for (int t = 0; t < best.Length; t++)
            {
                Vector<float> together = counts[t] - Vector.MinNative(repeats, targetRepeats[t]);
                together = Vector.MinNative(together, Vector.MinNative(uses, targetUses[t]));
                Vector<float> association = Trust[level] * together / Vector.SquareRoot((uses + alpha) * (targetUses[t] + alpha));
                best[t] = Vector.MaxNative(best[t], association);
            }
        }
    }
}
