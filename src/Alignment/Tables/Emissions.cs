using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Tables;

/// <summary>
/// Turns a table's counts into the emissions of one pair, for both directions at once. With r = t(f|e) / u(f), each level is
/// smoothed toward the next coarser one: r = (c(e,f) / u(f) + α·r′) / (n(e) + γ·m(e) + α), as in <see cref="TableSide"/>. Under
/// the last level lies the <see cref="SpellingBonus"/>.
/// </summary>
internal sealed class Emissions
{
    /// <summary>
    /// The share of u(f) mixed into every t(f|e). Without it, a pair that one pass missed would be all but impossible for a
    /// common word, and no later pass could learn it.
    /// </summary>
    public const float Floor = 0.01f;

    private const int Levels = WordInventory.Levels;

    private readonly DistinctWords _distinct = new();
    private readonly CountGrid[] _grids = CountGrid.ForEachLevel(); // [distinct source word, target]
    private readonly Matrix _bonuses = new();
    private readonly Matrix _targetRarity = new(); // [level, target]
    private readonly Matrix _targetPerLink = new();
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
        table.Source.RequestTerms(source);
        table.Target.RequestTerms(target);
        _distinct.Load(source, unseenId: table.Source.Words.Words.Count);
        ReadOnlySpan<WordProfile> distinct = _distinct.Words;
        foreach (CountGrid grid in _grids)
        {
            grid.Request(table, distinct, target);
        }

        _bonuses.Reshape(distinct.Length, target.Length + 1);
        for (int s = 0; s < distinct.Length; s++)
        {
            SpellingBonus.Write(distinct[s].Signature, target, _bonuses[s]);
        }

        GatherTerms(table, source, target);
        foreach (CountGrid grid in _grids)
        {
            grid.Fill(table);
        }

        Forward.Reshape(source.Length, target.Length + 1);
        Reverse.Reshape(source.Length, target.Length + 1);
        for (int first = 0; first < Forward.Stride; first += Vector<float>.Count)
        {
            Smooth(first, targetsLeft: target.Length - first);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherTerms(TranslationTable table, ReadOnlySpan<WordProfile> source, ReadOnlySpan<WordProfile> target)
    {
        for (int s = 0; s < source.Length; s++)
        {
            table.Source.GetTerms(source[s], out _sourceTerms[s]);
        }

        _targetRarity.Reset(Levels, target.Length + 1);
        _targetPerLink.Reset(Levels, target.Length + 1);
        Span<float> rarity = _targetRarity.Cells;
        Span<float> perLink = _targetPerLink.Cells;
        int stride = _targetRarity.Stride;
        for (int t = 0; t < target.Length; t++)
        {
            table.Target.GetTerms(target[t], out WordTerms terms);
            TargetNull[t] = terms.NullRatio;
            for (int level = 0; level < Levels; level++)
            {
                rarity[(level * stride) + t] = terms.Rarity[level];
                perLink[(level * stride) + t] = terms.PerLink[level];
            }
        }

        for (int s = 0; s < source.Length; s++)
        {
            SourceNull[s] = _sourceTerms[s].NullRatio;
        }
    }

    /// <summary>Works one vector of columns up from the spelling bonuses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Smooth(int first, int targetsLeft)
    {
        Columns shortStems = ColumnsAt(WordInventory.ShortStemLevel, first);
        Columns longStems = ColumnsAt(WordInventory.LongStemLevel, first);
        Columns words = ColumnsAt(WordInventory.WordLevel, first);
        Vector<float> isTarget = Kernels.FirstLanes(targetsLeft);
        ref float forward = ref Forward[0, first];
        ref float reverse = ref Reverse[0, first];
        ref float bonuses = ref _bonuses[0, first];
        nuint stride = (nuint)Forward.Stride;
        ReadOnlySpan<WordTerms> sources = _sourceTerms.AsSpan(0, Forward.Rows);
        ReadOnlySpan<int> distinctRows = _distinct.Numbers[..sources.Length];
        for (int s = 0; s < sources.Length; s++)
        {
            ref readonly WordTerms source = ref sources[s];
            nuint row = (uint)distinctRows[s] * stride;
            Vector<float> forwardRatio = Vector.LoadUnsafe(ref bonuses, row) & isTarget;
            Vector<float> reverseRatio = forwardRatio;
            shortStems.Smooth(WordInventory.ShortStemLevel, source, row, ref forwardRatio, ref reverseRatio);
            longStems.Smooth(WordInventory.LongStemLevel, source, row, ref forwardRatio, ref reverseRatio);
            words.Smooth(WordInventory.WordLevel, source, row, ref forwardRatio, ref reverseRatio);
            (WithFloor(forwardRatio) & isTarget).StoreUnsafe(ref forward, (uint)s * stride);
            (WithFloor(reverseRatio) & isTarget).StoreUnsafe(ref reverse, (uint)s * stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> WithFloor(Vector<float> ratio) => ((1 - Floor) * ratio) + new Vector<float>(Floor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Columns ColumnsAt(int level, int first) =>
        new(
            ref _grids[level].Counts[0, first],
            rarity: Vector.LoadUnsafe(ref _targetRarity[level, first]),
            perLink: Vector.LoadUnsafe(ref _targetPerLink[level, first])
        );

    /// <summary>The counts and terms of a vector of targets, at one level.</summary>
    private readonly ref struct Columns(ref float counts, Vector<float> rarity, Vector<float> perLink)
    {
        private readonly ref float _counts = ref counts;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Smooth(int level, in WordTerms source, nuint row, ref Vector<float> forward, ref Vector<float> reverse)
        {
            Vector<float> count = Vector.LoadUnsafe(ref _counts, row);
            float alpha = TableSide.Smoothing[level];
            forward = ((count * rarity) + (alpha * forward)) * source.PerLink[level];
            reverse = ((count * source.Rarity[level]) + (alpha * reverse)) * perLink;
        }
    }
}
