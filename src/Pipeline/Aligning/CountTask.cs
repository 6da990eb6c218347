using MtPrep.Alignment.Model;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Training;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Pipeline.Aligning;

/// <summary>
/// The E step of one pass on a shard. Its result is runs of counts, of which it holds <paramref name="Bytes"/> at a time.
/// </summary>
internal sealed record CountTask(ShardLayout Layout, ShardFiles Words, AlignmentModel Model, Pass Pass, long Bytes)
    : ShardTask(Layout)
{
    internal override string Name => "counts";

    public override long SizeOf(int shard) =>
        ((Layout.FirstPair(shard) + Layout.PairsIn(shard)) / Pass.Stride) - (Layout.FirstPair(shard) / Pass.Stride);

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        BlockReader<ProfiledBlock> read = WordShard.Open(Words.Open(shard), Model.Source, Model.Target, work);
        int[] blocks = [.. Layout.BlocksOf(shard).Where(block => Pass.FirstIn(Layout.FirstPair(shard, block)) < Block.Size)];
        var counts = new PassCounts(Model, Bytes, (label, run) => result.Add<PairCount>(label, run));

        // Each thread keeps one counter, and takes the next block that no other has.
        int taken = 0;
        work.For(Math.Min(work.Threads, blocks.Length), _ =>
        {
            var counter = new BlockCounter(counts, Pass, Layout.Pairs);
            for (int next = Interlocked.Increment(ref taken); next <= blocks.Length; next = Interlocked.Increment(ref taken))
            {
                work.Cancellation.ThrowIfCancellationRequested();
                int block = blocks[next - 1];
                progress.Advance(counter.Count(read(block), Layout.FirstPair(shard, block)));
            }

            counter.Close();
        });
        counts.Close(work);
    }
}
