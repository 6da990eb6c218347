using System.Runtime.CompilerServices;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;

namespace MtPrep.Alignment.Tables;

/// <summary>The most word pairs that a table keeps, and the memory for summing them. Only the first changes the result.</summary>
internal readonly record struct TableLimits(long Pairs, long SummingBytes);

/// <summary>The counts of a whole pass, from which a <see cref="TranslationTable"/> is made.</summary>
/// <param name="Source">The source words.</param>
/// <param name="Target">The target words.</param>
/// <param name="Stripes">The word pairs, each once, by <see cref="LinkCounts.StripeOf"/>.</param>
/// <param name="UnlinkedSource">How often each source word is linked to nothing.</param>
/// <param name="UnlinkedTarget">The same for each target word.</param>
/// <param name="DroppedPairs">How many pairs the limit left out.</param>
internal sealed record TableCounts(
    WordInventory Source,
    WordInventory Target,
    PairCount[][] Stripes,
    long[] UnlinkedSource,
    long[] UnlinkedTarget,
    long DroppedPairs = 0
)
{
    /// <summary>Sums what <see cref="LinkCounts"/> gave on each shard, and keeps the pairs that are worth most.</summary>
    public static TableCounts Merge(WordInventory source, WordInventory target, CountSource runs, TableLimits limits, Work work)
    {
        var largest = new MostFrequent<PairCount>(limits.Pairs, LinkCounts.StripeCount, pair => WorthOf(pair, source, target));
        var scratch = new Pool<PairSums>(() => new PairSums());
        int capacity = PairSums.CapacityIn(limits.SummingBytes / work.Threads);
        work.For(LinkCounts.StripeCount, stripe =>
        {
            using Pool<PairSums>.Loan sums = scratch.Borrow();
            foreach (PairCount[] slice in Sum(runs(stripe), sums.Item, capacity))
            {
                largest.Add(stripe, slice);
            }
        });
        PairCount[][] stripes = largest.Take();
        long keptPairs = stripes.Sum(stripe => (long)stripe.Length);
        return new TableCounts(
            source,
            target,
            stripes,
            CountRuns.Dense(runs(LinkCounts.UnlinkedSourceLabel), source.Size(WordInventory.WordLevel)),
            CountRuns.Dense(runs(LinkCounts.UnlinkedTargetLabel), target.Size(WordInventory.WordLevel)),
            DroppedPairs: largest.Seen - keptPairs
        );
    }

    /// <summary>
    /// c(e,f) / (u(e)·u(f))^¼. By count alone, a rare word would lose its only translation before two common words lost a
    /// count that they gathered by chance.
    /// </summary>
    public static long WorthOf(PairCount pair, WordInventory source, WordInventory target)
    {
        float rarity = source.Rarity[WordInventory.WordLevel][pair.Source] * target.Rarity[WordInventory.WordLevel][pair.Target];
        return (long)(pair.Count * MathF.Sqrt(MathF.Sqrt(rarity)));
    }

    /// <summary>The counts that a table was made from, over inventories that begin with its words.</summary>
    public static TableCounts Of(TranslationTable table, WordInventory source, WordInventory target, Work work)
    {
        ILookup<int, int> wordsByStripe =
            Enumerable.Range(0, table.Source.Words.Words.Count).ToLookup(word => LinkCounts.StripeOf(source.Profiles[word]));
        PairCount[] Stripe(int stripe)
        {
            List<PairCount> pairs = [];
            foreach (int word in wordsByStripe[stripe])
            {
                foreach ((int translation, float count) in table.WordPairs.Sorted(word))
                {
                    pairs.Add(new PairCount(word, translation, FixedPoint.From(count)));
                }
            }

            return [.. pairs];
        }

        static long[] Unlinked(TableSide side, WordInventory words) =>
            [.. side.Unlinked, .. new long[words.Size(WordInventory.WordLevel) - side.Unlinked.Length]];
        PairCount[][] stripes = work.Map([.. Enumerable.Range(0, LinkCounts.StripeCount)], Stripe);
        return new TableCounts(source, target, stripes, Unlinked(table.Source, source), Unlinked(table.Target, target));
    }

    /// <summary>The counts under one label, as <see cref="LinkCounts"/> would give them.</summary>
    public PairCount[] RunOf(int label) =>
        label switch
        {
            LinkCounts.UnlinkedSourceLabel => CountRuns.Sparse(UnlinkedSource),
            LinkCounts.UnlinkedTargetLabel => CountRuns.Sparse(UnlinkedTarget),
            _ => Stripes[label],
        };

    /// <summary>
    /// The sums of a stripe. If they are too many for <paramref name="capacity"/>, the runs are read once for each slice.
    /// </summary>
    private static IEnumerable<PairCount[]> Sum(IEnumerable<PairCount[]> runs, PairSums sums, int capacity)
    {
        // One run, which is usual for one shard, is its own sum.
        if (runs.Where(run => run.Length > 0).Take(2).ToArray() is { Length: < 2 } few)
        {
            yield return few.SingleOrDefault([]);
            yield break;
        }

        Stack<Slice> slices = new([new Slice(Count: 1, Number: 0)]);
        while (slices.TryPop(out Slice slice))
        {
            bool fits = runs.All(run => TryAdd(run, slice, sums, capacity));
            PairCount[] summed = sums.Drain();
            if (fits)
            {
                yield return summed;
            }
            else
            {
                slices.Push(new Slice(2 * slice.Count, slice.Number));
                slices.Push(new Slice(2 * slice.Count, slice.Number + slice.Count));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryAdd(PairCount[] run, Slice slice, PairSums sums, int capacity)
    {
        foreach (PairCount pair in run)
        {
            if (sums.Count == capacity)
            {
                return false;
            }

            if (slice.Holds(pair))
            {
                sums.Add(pair);
            }
        }

        return true;
    }

    /// <summary>One of <paramref name="Count"/> even shares of all pairs, which is a power of two.</summary>
    private readonly record struct Slice(long Count, long Number)
    {
        private const long GoldenRatio = 0x9E3779B1;

        public bool Holds(PairCount pair)
        {
            long hash = (pair.Source * GoldenRatio) + pair.Target;
            return (hash & (Count - 1)) == Number;
        }
    }
}
