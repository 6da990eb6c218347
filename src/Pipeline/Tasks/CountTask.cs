using MtPrep.Alignment;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Training;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;

namespace MtPrep.Pipeline;

/// <summary>
/// The E step of one pass on a shard. Its result is runs of counts, of which it holds <paramref name="Bytes"/> at a time.
/// </summary>
internal sealed record CountTask(ShardLayout Layout, ShardFiles Words, AlignmentModel Model, Pass Pass, long Bytes)
    : ShardTask(Layout)
{
    internal override string Name => "counts";

    public override long SizeOf(int shard) =>
        ((Layout.FirstPair(shard) + Layout.PairsIn(shard)) / Pass.Stride) - (Layout.FirstPair(shard) / Pass.Stride);

    protected override void Fill(int shard, SectionWriter result, ProgressCounter step, Work work)
    {
        Func<int, ProfiledBlock> read = WordShard.Open(Words.Open(shard), Model.Source, Model.Target);
        var counts = new PassCounts(Model, Bytes, (label, run) => result.Add<PairCount>(label, run));
        var counters = new Pool<BlockCounter>(() => new BlockCounter(counts, Pass, Layout.Pairs));
        int[] blocks = [.. Layout.BlocksOf(shard).Where(block => Pass.FirstIn(Layout.FirstPair(shard, block)) < Block.Size)];
        work.For(blocks.Length, index =>
        {
            using Pool<BlockCounter>.Loan counter = counters.Borrow();
            step.Advance(counter.Item.Count(read(blocks[index]), Layout.FirstPair(shard, blocks[index])));
        });
        foreach (BlockCounter counter in counters.Spare)
        {
            counter.Close();
        }

        counts.Close(work);
    }
}
