using System.CommandLine;
using System.Diagnostics;
using MtPrep.Cli.Aligning;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Workers;
using MtPrep.Execution.Memory;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Reporting;

namespace MtPrep.Cli.Experiments;

/// <summary>
/// What a node of a cluster runs. Only a driver calls it, so it is no part of the command line that users can rely on. Its
/// notes are the task's log, and show what to ask the scheduler for.
/// </summary>
internal sealed class TaskCommand : JobCommand
{
    private readonly Argument<string> _file;
    private readonly Option<int> _shard;
    private readonly Flags<ScaleOptions> _scale;

    public TaskCommand()
        : base("task", "Run one task of an experiment on one shard.", "mtprep task FILE --shard 7")
    {
        Hidden = true;
        _file = AddOperand("FILE", "The task.");
        _shard = AddOption(new Option<int>("--shard") { Description = "The shard, from 0.", Required = true });
        _scale = AddFlags<ScaleOptions>();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        string path = parsed.GetRequiredValue(_file);
        int shard = parsed.GetValue(_shard);
        MemoryBudget budget = _scale.Read(parsed).Budget;
        MemoryGuard.Start(budget, work.Monitor);
        work = budget.Fit(work);

        work.Monitor.Note($"shard {shard} of {path}, on {Environment.MachineName}");
        var clock = Stopwatch.StartNew();
        (ShardTask task, ShardFiles results, string folder) = PrintTask.FormatOfAll(work).Read(path);
        if (Directory.Exists(folder))
        {
            Environment.CurrentDirectory = folder;
        }

        double loading = clock.Elapsed.TotalSeconds;
        task.Run(shard, results.Paths[shard], work.Begin(task.Name, task.Unit, task.SizeOf(shard)), work);
        double running = clock.Elapsed.TotalSeconds - loading;
        work.Monitor.Note(
            $"{task.Name}: {task.SizeOf(shard)} {task.Unit}; {loading:0.00} s to load, {running:0.00} s to run; "
                + $"{StepClock.PeakMegabytes():0} MB at most"
        );
    }
}
