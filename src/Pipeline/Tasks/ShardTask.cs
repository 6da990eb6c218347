using System.Text.Json.Serialization;
using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;

namespace MtPrep.Pipeline;

/// <summary>
/// What one stage does to any shard: it reads that shard's files and writes one more. It holds all else that it needs, so a
/// <see cref="TaskFile"/> can take it to another machine, and running it twice does no harm.
/// </summary>
[JsonDerivedType(typeof(EncodeTask), nameof(EncodeTask))]
[JsonDerivedType(typeof(CountTask), nameof(CountTask))]
[JsonDerivedType(typeof(DecodeTask), nameof(DecodeTask))]
[JsonDerivedType(typeof(EventTask), nameof(EventTask))]
[JsonDerivedType(typeof(ApplyTask), nameof(ApplyTask))]
internal abstract record ShardTask(ShardLayout Layout)
{
    /// <summary>What it makes, in one word, which names its files, jobs and logs.</summary>
    internal abstract string Name { get; }

    /// <summary>How far a whole shard takes the progress of its step.</summary>
    public virtual long SizeOf(int shard) => Layout.PairsIn(shard);

    public void Run(int shard, string resultPath, ProgressCounter step, Work work)
    {
        using var result = new SectionWriter(resultPath);
        Fill(shard, result, step, work);
        result.Commit();
    }

    protected abstract void Fill(int shard, SectionWriter result, ProgressCounter step, Work work);

    /// <summary>Works on a shard's blocks side by side, and writes their results in order.</summary>
    protected void ForBlocks<T>(int shard, Func<int, T> transform, Action<T> write, ProgressCounter step, Work work)
    {
        int left = Layout.PairsIn(shard);
        Stages.Run(
            Layout.BlocksOf(shard),
            transform,
            result =>
            {
                write(result);
                step.Advance(Math.Min(left, Block.Size));
                left -= Block.Size;
            },
            work
        );
    }
}
