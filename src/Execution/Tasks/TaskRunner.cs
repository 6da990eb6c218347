using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Shards;

namespace MtPrep.Execution.Tasks;

/// <summary>Has the executor run a task on the shards whose results are not in the cache.</summary>
internal sealed class TaskRunner(Cache cache, IExecutor executor, Work work)
{
    /// <summary>With fewer shards, the driver would finish light work before a queue had started it.</summary>
    private const int LeastShardsToShare = 4;

    /// <summary>Runs a task under a title of its own. The <paramref name="key"/> stands for all that it depends on.</summary>
    public ShardFiles Run(ShardTask task, ContentKey key, string title) => Run(task, key, title, executor);

    public ShardFiles Run(ShardTask task, ContentKey key, ProgressCounter progress) => Run(task, key, progress, executor);

    /// <summary>Whether work that does little more than move this many shards is worth handing to a cluster.</summary>
    public bool SharesLightWork(long shards) => executor is not LocalExecutor && shards >= LeastShardsToShare;

    public ShardFiles RunLight(ShardTask task, ContentKey key, string title) =>
        Run(task, key, title, SharesLightWork(task.Layout.Shards().Count()) ? executor : new LocalExecutor(work));

    private ShardFiles Run(ShardTask task, ContentKey key, string title, IExecutor where)
    {
        ProgressCounter progress = work.Begin(title, task.Unit, task.Layout.Pairs);
        ShardFiles results = Run(task, key, progress, where);
        progress.Finish();
        return results;
    }

    private ShardFiles Run(ShardTask task, ContentKey key, ProgressCounter progress, IExecutor where)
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
            where.Run(task, results, missing, progress);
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
