using System.Runtime.CompilerServices;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Tables;

/// <summary>Link counts for words and their stems, from which <see cref="Emissions"/> reads t(f|e) in either direction.</summary>
/// <param name="Levels">The counts at each level of <see cref="WordInventory"/>.</param>
/// <param name="Source">The source words and their totals.</param>
/// <param name="Target">The same for the target.</param>
/// <param name="DroppedPairs">How many word pairs the limit on its size left out. A saved table does not keep this.</param>
internal sealed record TranslationTable(TableLevel[] Levels, TableSide Source, TableSide Target, long DroppedPairs)
{
    private const int StemBatch = 512;

    public long Bytes => Levels.Sum(level => level.Bytes);

    /// <summary>The counts of whole words.</summary>
    public PairTable WordPairs => Levels[WordInventory.WordLevel].BySource;

    /// <summary>The same counts as true probabilities, which score a translation better than they align it.</summary>
    public TranslationTable Normalized() => this with { Source = Source.Normalized(), Target = Target.Normalized() };

    public static TranslationTable From(TableCounts counts, Work work)
    {
        var levels = new TableLevel[WordInventory.Levels];
        long[][] sourceTotals = new long[levels.Length][];
        long[][] targetTotals = new long[levels.Length][];
        PairCount[][] words = work.Map(counts.Stripes, RoundToSingles);
        var scratch = new Pool<PairSums>(() => new PairSums());
        for (int level = 0; level < levels.Length; level++)
        {
            PairCount[][] stripes = level == WordInventory.WordLevel
                ? words
                : work.Map(words, stripe => SumByStem(stripe, counts, level, scratch));
            levels[level] = TableLevel.Of(stripes, counts.Source, counts.Target, level, work);
            (sourceTotals[level], targetTotals[level]) = work.Both(
                () => Totals(stripes, counts.Source.Size(level), bySource: true),
                () => Totals(stripes, counts.Target.Size(level), bySource: false)
            );
        }

        (TableSide source, TableSide target) = work.Both(
            () => new TableSide(counts.Source, sourceTotals, counts.UnlinkedSource),
            () => new TableSide(counts.Target, targetTotals, counts.UnlinkedTarget)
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
        Span<PairCount> batch = stackalloc PairCount[StemBatch];
        for (int first = 0; first < words.Length; first += batch.Length)
        {
            // The look-ups of a batch wait for the memory together.
            ReadOnlySpan<PairCount> pairs = words.AsSpan(first, Math.Min(batch.Length, words.Length - first));
            for (int k = 0; k < pairs.Length; k++)
            {
                batch[k] = new PairCount(source[pairs[k].Source].Ids[level], target[pairs[k].Target].Ids[level], pairs[k].Count);
            }

            sums.Item.AddAll(batch[..pairs.Length]);
        }

        return sums.Item.Drain();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long[] Totals(PairCount[][] stripes, int ids, bool bySource)
    {
        long[] totals = FreshMemory.Zeroed<long>(ids);
        foreach (PairCount[] stripe in stripes)
        {
            foreach (PairCount pair in stripe)
            {
                totals[bySource ? pair.Source : pair.Target] += pair.Count;
            }
        }

        return totals;
    }
}
