using System.IO.Hashing;
using System.Reflection;
using System.Text;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Execution.Memory;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;

namespace MtPrep.Execution.Slurm;

/// <summary>
/// Runs tasks as Slurm job arrays over a shared file system. Every job's name starts with a hash of the run's folder, which is
/// how the run finds its own jobs, and only those, to cancel them or to take them over from a driver that was killed.
/// </summary>
internal sealed class SlurmExecutor : IExecutor, IDisposable
{
    /// <summary>Paths reach it as arguments, so no user's text is ever read by a shell or as an #SBATCH line.</summary>
    private const string Script = """
        #!/bin/sh
        # Runs a task on one shard. The arguments are the start of the log's path, the shard of array index 0, and the command.
        exec >>"$1.${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.log" 2>&1
        shard=$(($2 + SLURM_ARRAY_TASK_ID))
        shift 2
        exec "$@" --shard "$shard"

        """;

    private readonly SlurmOptions _options;
    private readonly MemoryBudget _budget;
    private readonly TaskFormat _format;
    private readonly Work _work;
    private readonly SlurmClient _client;
    private readonly string _logs;
    private readonly string _runName;
    private readonly int _arrayLimit;
    private readonly Lock _ending = new();

    /// <summary>True while a task is under way, and before the first, when a driver that was killed may have left jobs.</summary>
    private volatile bool _mayHaveJobs = true;

    /// <summary>A request that Slurm would refuse fails here, before the corpus is read.</summary>
    public SlurmExecutor(SlurmOptions options, MemoryBudget budget, TaskFormat format, string runFolder, Work work)
    {
        _options = options;
        _budget = budget;
        _format = format;
        _work = work;
        _logs = Path.GetFullPath(Path.Combine(runFolder, "logs"));
        _runName = $"mtprep.{Abbreviate(_logs)}.";
        _client = NewClient(retries: 12);
        if (options.Program is not null)
        {
            ReadableFile.RequireExists(options.Program);
        }

        _arrayLimit = _client.ArrayLimit(work.Cancellation);
        _options = WithinSiteLimit(options);
        OutputFile.CreateFolder(_logs);
        OutputFile.WriteAll(ScriptPath, Script.ReplaceLineEndings("\n"));

        // The command exits without unwinding when an interrupted run is slow to stop.
        AppDomain.CurrentDomain.ProcessExit += CancelJobs;
    }

    private string ScriptPath => Path.Combine(_logs, "task.sh");

    public void Run(ShardTask task, ShardFiles results, IReadOnlyList<int> shards, ProgressCounter progress)
    {
        string taskPath = Save(task, results);
        string log = Path.Combine(_logs, task.Name);
        string[] command = CommandFor(taskPath);
        string[] request = Request(log);
        var arrays = new JobArrays(
            _client,
            _runName,
            $"{task.Name}.{Abbreviate([.. request, .. command])}.",
            _arrayLimit,
            request,
            offset => [ScriptPath, log, InvariantText.Of(offset), .. command]
        );
        if (_mayHaveJobs)
        {
            arrays.CancelOthers(_work.Cancellation);
        }

        _mayHaveJobs = true;
        var watch = new ShardWatch(arrays, task.Name, results, log, _options, _work);
        watch.Run(shards, finished: shard => progress.Advance(task.SizeOf(shard)));
        _mayHaveJobs = false;
        File.Delete(taskPath);
    }

    public void Dispose()
    {
        CancelJobs(this, EventArgs.Empty);
        AppDomain.CurrentDomain.ProcessExit -= CancelJobs;
    }

    private static string Abbreviate(params string[] texts) =>
        Convert.ToHexStringLower(XxHash3.Hash(Encoding.UTF8.GetBytes(string.Join('\0', texts))))[..12];

    /// <summary>How to start this very program, or for a library's host the mtprep on the PATH.</summary>
    private static string[] OwnProgram()
    {
        if (Assembly.GetEntryAssembly()?.GetName().Name != "mtprep")
        {
            return ["mtprep"];
        }

        string process = Environment.ProcessPath!;
        string assembly = Path.Combine(AppContext.BaseDirectory, "mtprep.dll");
        return Path.GetFileNameWithoutExtension(process) == "dotnet" ? [process, assembly] : [process];
    }

    private SlurmClient NewClient(int retries) =>
        new(SlurmCommand.Run, _work.Monitor, TimeSpan.FromSeconds(0.5), retries) { Clusters = _options.Further.Clusters };

    private SlurmOptions WithinSiteLimit(SlurmOptions options)
    {
        int tried = Math.Min(options.MaxJobs, _arrayLimit);
        int accepted = _client.MostAccepted(options.Request(_budget.Size), tried, _work.Cancellation);
        if (accepted == tried)
        {
            return options;
        }

        _work.Monitor.Warn(
            $"slurm.max_jobs is {options.MaxJobs}, and the site's limit leaves room for {accepted} jobs. "
                + "No more are queued at once."
        );
        return options with { MaxJobs = accepted };
    }

    private string Save(ShardTask task, ShardFiles results)
    {
        string path = Path.ChangeExtension(results.Paths[0], "task");
        ProgressCounter progress = _work.Begin("saving the task", "bytes");
        _format.Write(path, task, results);
        progress.Advance(new FileInfo(path).Length);
        progress.Finish();
        return path;
    }

    private string[] CommandFor(string taskPath)
    {
        string[] program = _options.Program is null ? OwnProgram() : [Path.GetFullPath(ShellPath.Of(_options.Program))];
        string[] budget = _budget.Size is null ? [] : [$"--memory-budget={_budget.Size}"];
        return [.. program, "task", taskPath, $"--threads={_options.Cpus}", .. budget];
    }

    /// <summary>Slurm's own requeueing is off, since it has no bound.</summary>
    private string[] Request(string log)
    {
        // Slurm adds to the script's log why it ended a job. It reads the path as a pattern, in which a backslash disables
        // %A and %a.
        string pattern = log.Contains('\\') ? "/dev/null" : $"{log.Replace("%", "%%")}.%A_%a.log";
        return
        [
            .. _options.Request(_budget.Size),
            "--no-requeue",
            "--export=ALL",
            $"--chdir={_logs}",
            "--open-mode=append",
            $"--output={pattern}",
            $"--error={pattern}",
        ];
    }

    private void CancelJobs(object? sender, EventArgs _)
    {
        lock (_ending)
        {
            try
            {
                if (_mayHaveJobs)
                {
                    SlurmClient hurried = NewClient(retries: 2);
                    hurried.Cancel(hurried.Queue(_runName, CancellationToken.None), CancellationToken.None);
                }
            }
            catch (InputException error)
            {
                _work.Monitor.Warn($"jobs named {_runName}* may be left in the queue: {error.Message}");
            }

            _mayHaveJobs = false;
        }
    }
}
