using System.Diagnostics;
using MtPrep.Core.Workers;

namespace MtPrep.Pipeline;

/// <summary>
/// <c>task</c>: what a node of a cluster runs. Its notes are the task's log, and show what to ask the scheduler for.
/// </summary>
internal static class TaskJob
{
    public static void Run(string path, int shard, Work work)
    {
        work.Monitor.Note($"shard {shard} of {path}, on {Environment.MachineName}");
        var clock = Stopwatch.StartNew();
        (ShardTask task, ShardFiles results) = TaskFile.Read(path, work);
        double loading = clock.Elapsed.TotalSeconds;
        task.Run(shard, results.Paths[shard], work.Begin(task.Name, "pairs", task.SizeOf(shard)), work);
        work.Monitor.Note(
            $"{task.Name}: {task.SizeOf(shard)} pairs; {loading:0.00} s to load, {clock.Elapsed.TotalSeconds - loading:0.00} s to run; "
                + $"{StageClock.PeakMegabytes():0} MB at most"
        );
    }
}
