using System.Collections.Concurrent;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Training;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public class CountTests
{
    private const int WordCount = 300;
    private const int LinkCount = 60_000;

    /// <summary>Two short stems, so that two stripes take every pair and overflow.</summary>
    private static readonly WordInventory Words = new(
        new Vocabulary(Enumerable.Range(0, WordCount).Select(word => $"{(word % 2 == 0 ? "aaa" : "bbb")}{word}")),
        [.. Enumerable.Range(1, WordCount).Select(count => (long)count)],
        groups: []
    );

    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(7, 0, 3)]
    [InlineData(3, 1 << 30, 2)]
    public void Counts_merge_to_the_plain_sums_however_they_are_cut_and_spilled(int shards, long bytes, int threads)
    {
        TableCounts merged = Merge(shards, new TableLimits(Pairs: int.MaxValue, bytes), threads, out int runs);
        Assert.Equal(PlainSums(), Sorted(merged));
        Assert.Equal(
            Links().CountBy(link => link.Source).OrderBy(word => word.Key).Select(word => (long)word.Value),
            merged.UnlinkedSource[..WordCount]
        );
        Assert.Equal(bytes == 0, runs > 2 * shards);
    }

    [Theory]
    [InlineData(1, 1 << 30, 1)]
    [InlineData(5, 0, 3)]
    public void A_full_table_keeps_the_pairs_of_most_worth_whatever_their_order(int shards, long bytes, int threads)
    {
        const int Most = 5000;
        TableCounts merged = Merge(shards, new TableLimits(Most, bytes), threads, out _);
        PairCount[] all = PlainSums();
        PairCount[] kept = Sorted(merged);

        // The first pair that has no room takes with it those that agree in their first five bits.
        long WorthOf(PairCount pair) => TableCounts.WorthOf(pair, merged.Source, merged.Target);
        long firstOut = all.Select(WorthOf).OrderDescending().ElementAt(Most);
        long step = 1L << (int)(long.Log2(firstOut) - 4);
        Assert.Equal(all.Where(pair => WorthOf(pair) / step > firstOut / step), kept);
        Assert.InRange(kept.Length, Most / 2, Most);
        Assert.Equal(all.Length - kept.Length, merged.DroppedPairs);
    }

    [Fact]
    public void Threads_tally_rare_and_common_words_alike()
    {
        long[] shared = new long[200_000];
        Parallel.For(0, 4, _ =>
        {
            var tally = new WordTally(shared);
            for (int word = 0; word < shared.Length; word++)
            {
                tally.Add(word, count: word);
            }

            tally.Close();
        });
        Assert.Equal(Enumerable.Range(0, shared.Length).Select(word => 4L * word), shared);
    }

    [Theory]
    [InlineData(1_000_000, 300_000)]
    [InlineData(1_000_001, 100)]
    [InlineData(500_000_000, 20_000_000)]
    public void No_pass_reaches_outside_the_sample(long pairs, int sample)
    {
        List<Pass> passes = Schedule.For(new AlignmentOptions { Sample = sample }, pairs, sourceTokens: 20 * pairs);
        Assert.InRange(pairs / passes[^1].Stride, sample / 2, sample);
        Assert.All(passes, pass => Assert.Equal(0, pass.Stride % passes[^1].Stride));
    }

    private static IEnumerable<(int Source, int Target, float Count)> Links()
    {
        var random = new Random(1);
        return Enumerable
            .Range(0, LinkCount)
            .Select(_ => (random.Next(WordCount), random.Next(WordCount), 0.01f + random.NextSingle()));
    }

    private static PairCount[] PlainSums() =>
        [
            .. Links()
                .GroupBy(link => (link.Source, link.Target))
                .OrderBy(pair => pair.Key)
                .Select(pair => new PairCount(pair.Key.Source, pair.Key.Target, pair.Sum(link => FixedPoint.From(link.Count)))),
        ];

    private static PairCount[] Sorted(TableCounts counts) =>
        [.. counts.Stripes.SelectMany(stripe => stripe).OrderBy(pair => (pair.Source, pair.Target))];

    private static TableCounts Merge(int shards, TableLimits limits, int threads, out int pairRuns)
    {
        Work work = Work.Silent with { Threads = threads };
        ConcurrentQueue<(int Label, PairCount[] Run)> runs = [];
        foreach (var shard in Links().Chunk((LinkCount / shards) + 1))
        {
            var counts = new LinkCounts(Words, Words, limits.SummingBytes, (label, run) => runs.Enqueue((label, run)));
            work.For(threads, thread =>
            {
                var buffer = new LinkCounts.Buffer(counts);
                foreach ((int source, int target, float count) in shard.Where((_, index) => index % threads == thread))
                {
                    buffer.Add(Words.Profiles[source], target, count);
                    buffer.UnlinkedSource.Add(source, 1);
                }

                buffer.Close();
            });
            counts.Close(work);
        }

        pairRuns = runs.Count(entry => entry.Label < LinkCounts.StripeCount);
        return TableCounts.Merge(
            Words,
            Words,
            label => runs.Where(entry => entry.Label == label).Select(entry => entry.Run),
            limits,
            work
        );
    }
}
