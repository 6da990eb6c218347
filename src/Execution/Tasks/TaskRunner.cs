using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Shards;

namespace MtPrep.Execution.Tasks;

/// <summary>Has the executor run a task on the shards whose results are not in the cache.</summary>
internal sealed class TaskRunner(Cache cache, IExecutor executor, Work work)
{
    /// <summary>Runs a task under a title of its own. The <paramref name="key"/> stands for all that it depends on.</summary>
    public ShardFiles Run(ShardTask task, ContentKey key, string title)
    {
        ProgressCounter progress = work.Begin(title, "pairs", task.Layout.Pairs);
        ShardFiles results = Run(task, key, progress);
        progress.Finish();
        return results;
    }

    public ShardFiles Run(ShardTask task, ContentKey key, ProgressCounter progress)
    {
        ShardFiles results = cache.ShardsOf(task.Name, key, task.Layout);
        int[] finished = [.. task.Layout.Shards().Where(shard => IsFinished(results.Paths[shard]))];
        int[] missing = [.. task.Layout.Shards().Except(finished)];
        if (finished.Length > 0)
        {
            work.Monitor.Note($"{task.Name}: {finished.Length} of {results.Paths.Count} shards reused from an earlier run");
            progress.Advance(finished.Sum(task.SizeOf));
        }

        if (missing.Length > 0)
        {
            executor.Run(task, results, missing, progress);
        }

        return results;
    }

    private bool IsFinished(string path)
    {
        bool isWhole = SectionFile.IsWhole(path);
        if (!isWhole && File.Exists(path))
        {
            work.Monitor.Warn($"{path}: the shard is damaged, so its task runs again.");
            File.Delete(path);
        }

        return isWhole;
    }
}
