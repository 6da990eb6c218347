using System.Runtime.CompilerServices;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Tables;

/// <summary>Link counts for words and their stems, from which <see cref="Emissions"/> reads t(f|e) in either direction.</summary>
internal sealed class TranslationTable
{
    private TranslationTable(PairTable[] levels, TableSide source, TableSide target, long droppedPairs)
    {
        Levels = levels;
        Source = source;
        Target = target;
        DroppedPairs = droppedPairs;
    }

    /// <summary>The counts at each level of <see cref="WordInventory"/>.</summary>
    public PairTable[] Levels { get; }

    /// <summary>The counts of whole words.</summary>
    public PairTable WordPairs => Levels[WordInventory.WordLevel];

    public TableSide Source { get; }

    public TableSide Target { get; }

    /// <summary>How many word pairs the limit on its size left out. A saved table does not keep this.</summary>
    public long DroppedPairs { get; }

    /// <summary>The same counts as true probabilities, which score a translation better than they align it.</summary>
    public TranslationTable Normalized() => new(Levels, Source.Normalized(), Target.Normalized(), DroppedPairs);

    public static TranslationTable From(TableCounts counts, Work work)
    {
        var levels = new PairTable[WordInventory.Levels];
        long[][] sourceTotals = new long[levels.Length][];
        long[][] targetTotals = new long[levels.Length][];
        PairCount[][] words = work.Map(counts.Stripes, RoundToSingles);
        var scratch = new Pool<PairSums>(() => new PairSums());
        for (int level = 0; level < levels.Length; level++)
        {
            PairCount[][] stripes = level == WordInventory.WordLevel
                ? words
                : work.Map(words, stripe => SumByStem(stripe, counts, level, scratch));
            sourceTotals[level] = FreshMemory.Zeroed<long>(counts.Source.Size(level));
            targetTotals[level] = FreshMemory.Zeroed<long>(counts.Target.Size(level));
            int[] rowSizes = new int[counts.Source.Size(level)];
            foreach (PairCount[] stripe in stripes)
            {
                AddToTotals(stripe, rowSizes, sourceTotals[level], targetTotals[level]);
            }

            var table = new PairTable(rowSizes);
            work.For(stripes.Length, stripe => Fill(table, stripes[stripe]));
            levels[level] = table;
        }

        (TableSide source, TableSide target) = BothSides.Compute(
            () => new TableSide(counts.Source, sourceTotals, counts.UnlinkedSource),
            () => new TableSide(counts.Target, targetTotals, counts.UnlinkedTarget),
            work
        );
        return new TranslationTable(levels, source, target, counts.DroppedPairs);
    }

    /// <summary>
    /// A saved table holds singles. Rounding first makes every sum the same after loading as it was in training.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PairCount[] RoundToSingles(PairCount[] pairs)
    {
        foreach (ref PairCount pair in pairs.AsSpan())
        {
            pair = pair with { Count = (long)(float)pair.Count };
        }

        return pairs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PairCount[] SumByStem(PairCount[] words, TableCounts counts, int level, Pool<PairSums> scratch)
    {
        using Pool<PairSums>.Loan sums = scratch.Borrow();
        WordProfile[] source = counts.Source.Profiles;
        WordProfile[] target = counts.Target.Profiles;
        foreach (PairCount pair in words)
        {
            sums.Item.Add(new PairCount(source[pair.Source].Ids[level], target[pair.Target].Ids[level], pair.Count));
        }

        return sums.Item.Drain();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddToTotals(ReadOnlySpan<PairCount> pairs, int[] rowSizes, long[] sourceTotals, long[] targetTotals)
    {
        foreach (PairCount pair in pairs)
        {
            rowSizes[pair.Source]++;
            sourceTotals[pair.Source] += pair.Count;
            targetTotals[pair.Target] += pair.Count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(PairTable table, ReadOnlySpan<PairCount> pairs)
    {
        foreach (PairCount pair in pairs)
        {
            table.Insert(pair.Source, pair.Target, FixedPoint.ToSingle(pair.Count));
        }
    }
}
