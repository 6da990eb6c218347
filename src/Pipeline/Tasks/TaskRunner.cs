using MtPrep.Core.Workers;

namespace MtPrep.Pipeline;

/// <summary>Runs a task on some shards, somewhere.</summary>
internal interface IExecutor
{
    /// <summary>Returns once each of these shards has its file in <paramref name="results"/>.</summary>
    void Run(ShardTask task, ShardFiles results, IReadOnlyList<int> shards, ProgressCounter step);
}

/// <summary>One shard after another in this process, each on all threads.</summary>
internal sealed class LocalExecutor(Work work) : IExecutor
{
    public void Run(ShardTask task, ShardFiles results, IReadOnlyList<int> shards, ProgressCounter step)
    {
        foreach (int shard in shards)
        {
            task.Run(shard, results.Paths[shard], step, work);
        }
    }
}

/// <summary>Has the executor run a task on the shards that no earlier run finished.</summary>
internal sealed class TaskRunner(ShardFolder folder, IExecutor executor, Work work)
{
    /// <summary>Runs a task as a step of its own. The <paramref name="key"/> stands for all that its result depends on.</summary>
    public ShardFiles Run(ShardTask task, string key, string title)
    {
        ProgressCounter step = work.Begin(title, "pairs", task.Layout.Pairs);
        ShardFiles results = Run(task, key, step);
        step.Finish();
        return results;
    }

    public ShardFiles Run(ShardTask task, string key, ProgressCounter step)
    {
        ShardFiles results = folder.FilesOf(task.Name, key, task.Layout);
        int[] missing = [.. task.Layout.Shards().Where(shard => !IsFinished(results.Paths[shard]))];
        if (missing.Length < results.Paths.Count)
        {
            work.Monitor.Note(
                $"{task.Name}: {results.Paths.Count - missing.Length} of {results.Paths.Count} shards reused from an earlier run"
            );
            step.Advance(task.Layout.Shards().Except(missing).Sum(task.SizeOf));
        }

        if (missing.Length > 0)
        {
            executor.Run(task, results, missing, step);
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
