using System.Diagnostics;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;

namespace MtPrep.Execution.Slurm;

/// <summary>
/// Sees one task through on its shards. A shard is done when its file is there, which appears whole or not at all, and has failed
/// when its job has ended without one. So nothing rests on accounting, or on how long Slurm remembers a job.
/// </summary>
internal sealed class ShardWatch(
    JobArrays arrays,
    string taskName,
    ShardFiles results,
    string logStart,
    SlurmOptions options,
    Work work
)
{
    /// <summary>An NFS client may go on denying for a minute that another machine's new file exists.</summary>
    private static readonly TimeSpan FileLag = TimeSpan.FromSeconds(70);

    private static readonly TimeSpan FilePause = TimeSpan.FromSeconds(0.25);

    private readonly SortedSet<int> _unfinished = [];
    private readonly Dictionary<int, Attempt> _attempts = [];
    private readonly Dictionary<int, int> _failures = [];
    private readonly HashSet<string> _reasons = ["None", "Priority", "Resources"];
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    /// <summary>Every look is a call to the controller, so a long stage is looked at seldom.</summary>
    private TimeSpan Pause => TimeSpan.FromSeconds(Math.Clamp(_clock.Elapsed.TotalSeconds / 10, 0.5, 30));

    public void Run(IEnumerable<int> shards, Action<int> finished)
    {
        _unfinished.UnionWith(shards);
        QueuedTask[] queue = arrays.Queue(work.Cancellation);
        TakeOver(queue);
        while (Review(queue, finished))
        {
            int room = options.MaxJobs - queue.Count(task => !task.HasEnded);
            IEnumerable<int> waiting = _unfinished.Except(_attempts.Keys).Take(room);
            foreach ((int shard, string jobId, int index) in arrays.Submit(waiting, work.Cancellation))
            {
                _attempts[shard] = new Attempt(jobId, index);
            }

            WaitForResults(until: _clock.Elapsed + Pause);
            queue = arrays.Queue(work.Cancellation);
        }
    }

    private static string LastLineOf(string log) =>
        File.Exists(log) && File.ReadLines(log).LastOrDefault(line => line.Trim() != "") is { } last
            ? $"which ends: {last[..Math.Min(last.Length, 300)].TrimEnd('.')}"
            : "which is empty or missing, as when the nodes do not share that folder";

    /// <summary>A look at one missing file costs the controller nothing, so the next step need not wait out the pause.</summary>
    private void WaitForResults(TimeSpan until)
    {
        do
        {
            work.Cancellation.WaitHandle.WaitOne(FilePause);
            work.Cancellation.ThrowIfCancellationRequested();
        } while (_clock.Elapsed < until && !_unfinished.Reverse().All(HasResult));
    }

    private bool HasResult(int shard) => File.Exists(results.Paths[shard]);

    /// <summary>A killed driver's jobs keep their place in the queue if they do this task with these settings.</summary>
    private void TakeOver(QueuedTask[] queue)
    {
        foreach (QueuedTask task in queue.Where(task => !task.HasEnded))
        {
            if (arrays.ShardOf(task) is int shard && _unfinished.Contains(shard))
            {
                _attempts[shard] = new Attempt(task.JobId, task.Index);
            }
        }

        if (_attempts.Count > 0)
        {
            work.Monitor.Note($"{taskName}: {_attempts.Count} tasks taken over from an earlier run");
        }
    }

    /// <summary>
    /// Returns whether any shard is left. The queue is older than the look at the files, so no finished task passes for failed.
    /// </summary>
    private bool Review(QueuedTask[] queue, Action<int> finished)
    {
        ILookup<(string, int), QueuedTask> tasks = queue.ToLookup(task => (task.JobId, task.Index));
        foreach (int shard in _unfinished.ToList())
        {
            if (HasResult(shard))
            {
                _unfinished.Remove(shard);
                finished(shard);
            }
            else if (_attempts.TryGetValue(shard, out Attempt? attempt))
            {
                Check(shard, attempt, tasks[(attempt.JobId, attempt.Index)].FirstOrDefault());
            }
        }

        return _unfinished.Count > 0;
    }

    private void Check(int shard, Attempt attempt, QueuedTask? task)
    {
        if (task is { HasEnded: false })
        {
            // An unusual reason may be one that never passes, such as PartitionTimeLimit.
            if (task.State != "RUNNING" && _reasons.Add(task.Reason))
            {
                work.Monitor.Note($"{taskName}: waiting for Slurm: {task.Reason}");
            }

            return;
        }

        attempt.SeenEnded ??= _clock.Elapsed;
        bool endedBadly = task is { State: not "COMPLETED" };
        if (endedBadly || _clock.Elapsed - attempt.SeenEnded > FileLag)
        {
            Fail(shard, attempt, task?.State);
        }
    }

    private void Fail(int shard, Attempt attempt, string? state)
    {
        int failures = _failures[shard] = _failures.GetValueOrDefault(shard) + 1;
        string log = $"{logStart}.{attempt.JobId}_{attempt.Index}.log";
        string ending = state is null or "COMPLETED" ? "left no result" : $"ended as {state}";
        string what = $"{taskName}: shard {shard} {ending} in try {failures} of {options.Retries + 1}. Its log is {log}";
        if (failures > options.Retries)
        {
            string remedy = state switch
            {
                "TIMEOUT" or "DEADLINE" => "Raise slurm.time or lower shard_pairs, and run again",
                "OUT_OF_MEMORY" => "Raise slurm.memory or set memory_budget, and run again",
                _ => "Mend the cause and run again",
            };
            throw new InputException($"{what}, {LastLineOf(log)}. {remedy}.");
        }

        work.Monitor.Warn($"{what}. Trying again.");
        _attempts.Remove(shard);
    }

    private sealed record Attempt(string JobId, int Index)
    {
        public TimeSpan? SeenEnded { get; set; }
    }
}
