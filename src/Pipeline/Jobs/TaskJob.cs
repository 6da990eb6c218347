using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Diagnostics;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Execution.Memory;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Experiment;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Reporting;

namespace MtPrep.Pipeline.Jobs;

/// <summary>
/// What a node of a cluster runs. Only a driver asks for it, so it is no part of the command line that users can rely on. Its
/// notes are the task's log, and show what to ask the scheduler for.
/// </summary>
internal sealed partial record TaskJob : Job
{
    [Description("The task.")]
    [FilePath]
    [Operand]
    [Required]
    public string File { get; init; } = "";

    [Description("The shard, from 0.")]
    [Required]
    public int Shard { get; init; }

    public ScaleOptions Scale { get; init; } = new();

    public void Run(Work work)
    {
        using IDisposable guard = MemoryGuard.Start(Scale.Budget, work.Monitor);
        work = Scale.Budget.Fit(work);
        work.Monitor.Note($"shard {Shard} of {File}, on {Environment.MachineName}");

        var clock = Stopwatch.StartNew();
        (ShardTask task, ShardFiles results, string folder) = Wiring.TaskFormatFor(ModelKinds.BuiltIn, work).Read(File);
        if (Directory.Exists(folder))
        {
            Environment.CurrentDirectory = folder;
        }

        double loading = clock.Elapsed.TotalSeconds;
        task.Run(Shard, results.Paths[Shard], work.Begin(task.Name, task.Unit, task.SizeOf(Shard)), work);
        double running = clock.Elapsed.TotalSeconds - loading;
        work.Monitor.Note(
            $"{task.Name}: {task.SizeOf(Shard)} {task.Unit}; {loading:0.00} s to load, {running:0.00} s to run; "
                + $"{StepClock.PeakMegabytes():0} MB at most"
        );
    }
}
