using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Stages;

namespace MtPrep.Execution.Tasks;

/// <summary>
/// What one step does to any shard: it reads that shard's files and writes one more. It holds all else that it needs, so a
/// <see cref="TaskFormat"/> can take it to another machine, and running it twice does no harm.
/// </summary>
internal abstract record ShardTask(ShardLayout Layout)
{
    /// <summary>What it makes, in one word, which names its files, jobs and logs.</summary>
    internal abstract string Name { get; }

    /// <summary>What its layout counts.</summary>
    internal virtual string Unit => "pairs";

    /// <summary>How far a whole shard takes the progress of its step.</summary>
    public virtual long SizeOf(int shard) => Layout.PairsIn(shard);

    public void Run(int shard, string resultPath, ProgressCounter progress, Work work)
    {
        using var result = new SectionWriter(resultPath);
        Fill(shard, result, progress, work);
        result.Commit();
    }

    protected abstract void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work);

    /// <summary>Works on a shard's blocks side by side, and writes their results in order.</summary>
    protected void ForBlocks<T>(int shard, Func<int, T> transform, Action<T> write, ProgressCounter progress, Work work)
    {
        int pairsLeft = Layout.PairsIn(shard);
        void WriteAndCount(T result)
        {
            write(result);
            progress.Advance(Math.Min(pairsLeft, Layout.BlockPairs));
            pairsLeft -= Layout.BlockPairs;
        }

        ChannelStages.Run(Layout.BlocksOf(shard), transform, WriteAndCount, work);
    }
}
