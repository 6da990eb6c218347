using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;

namespace MtPrep.Execution.Tasks;

/// <summary>Runs a task on some shards, somewhere.</summary>
internal interface IExecutor
{
    /// <summary>Returns once each of these shards has its file in <paramref name="results"/>.</summary>
    void Run(ShardTask task, ShardFiles results, IReadOnlyList<int> shards, ProgressCounter progress);
}

/// <summary>One shard after another in this process, each on all threads.</summary>
internal sealed class LocalExecutor(Work work) : IExecutor
{
    public void Run(ShardTask task, ShardFiles results, IReadOnlyList<int> shards, ProgressCounter progress)
    {
        foreach (int shard in shards)
        {
            task.Run(shard, results.Paths[shard], progress, work);
        }
    }
}
