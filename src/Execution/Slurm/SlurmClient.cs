using System.Globalization;
using System.Text.RegularExpressions;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using Polly;
using Polly.Retry;

namespace MtPrep.Execution.Slurm;

/// <summary>
/// Asks Slurm's controller, and asks again while it is busy. It never calls <c>sacct</c>, which many sites lack.
/// </summary>
/// <param name="call">Runs a program with arguments, as <see cref="SlurmCommand.Run"/> does.</param>
/// <param name="monitor">Hears of each retry.</param>
/// <param name="firstDelay">The wait before the first retry. It doubles, up to a minute.</param>
/// <param name="retries">How often a call is repeated.</param>
internal sealed partial class SlurmClient(
    Func<string, IEnumerable<string>, CancellationToken, string> call,
    IMonitor monitor,
    TimeSpan firstDelay,
    int retries
)
{
    private readonly ResiliencePipeline _patience = new ResiliencePipelineBuilder()
        .AddRetry(
            new RetryStrategyOptions
            {
                ShouldHandle = new PredicateBuilder().Handle<SchedulerBusyException>(),
                MaxRetryAttempts = retries,
                BackoffType = DelayBackoffType.Exponential,
                Delay = firstDelay,
                MaxDelay = TimeSpan.FromMinutes(1),
                OnRetry = retry =>
                {
                    monitor.Warn($"{retry.Outcome.Exception!.Message} Trying again.");
                    return default;
                },
            }
        )
        .Build();

    /// <summary>Those that jobs are sent to; none for the local one.</summary>
    public IReadOnlyList<string> Clusters { get; init; } = [];

    /// <summary>How many tasks an array may have, with indices from 0.</summary>
    public int ArrayLimit(CancellationToken cancellation)
    {
        string ConfigOf(string? cluster) =>
            Persist(token => call("scontrol", [.. On(cluster), "show", "config"], token), cancellation);
        string config = string.Join('\n', Clusters.DefaultIfEmpty().Select(ConfigOf));
        int limit = ArrayLimits().Matches(config).Select(match => Number(match.Groups[1])).DefaultIfEmpty(0).Min();
        return limit > 0
            ? limit
            : throw new InputException(
                "this Slurm allows no job arrays: its MaxArraySize is 0. Ask for them, or set executor: local."
            );
    }

    /// <summary>
    /// How many such tasks the site would queue now, up to <paramref name="wanted"/>. It submits nothing, and fails as submitting
    /// would if not even one is taken.
    /// </summary>
    public int MostAccepted(string[] request, int wanted, CancellationToken cancellation)
    {
        string Test(CancellationToken token, params string[] array) =>
            call("sbatch", [.. request, .. array, "--test-only", "--wrap=true"], token);
        bool IsAccepted(int tasks)
        {
            try
            {
                Persist(token => Test(token, $"--array=0-{tasks - 1}"), cancellation);
                return true;
            }
            catch (InputException error) when (error.InnerException is SchedulerRefusalException)
            {
                return false;
            }
        }

        Persist(token => Test(token), cancellation);
        int accepted = 1;
        int refused = wanted + 1;
        for (int tasks = wanted; tasks > accepted; tasks = (accepted + refused) / 2)
        {
            (accepted, refused) = IsAccepted(tasks) ? (tasks, refused) : (accepted, tasks);
        }

        return accepted;
    }

    /// <summary>
    /// Submits a job and returns its id. A call that timed out may have arrived all the same, so each retry first looks for the
    /// <paramref name="name"/>, which must be new.
    /// </summary>
    public string Submit(string name, IEnumerable<string> request, IEnumerable<string> script, CancellationToken cancellation)
    {
        bool isRetry = false;
        string SubmitOnce(CancellationToken token)
        {
            if (isRetry && List(token).FirstOrDefault(task => task.Name == name) is { } arrived)
            {
                return arrived.JobId;
            }

            isRetry = true;
            return IdIn(call("sbatch", [.. request, "--parsable", $"--job-name={name}", .. script], token));
        }

        return Persist(SubmitOnce, cancellation);
    }

    /// <summary>
    /// The user's array tasks whose name starts so. One that has ended stays for the site's MinJobAge, 5 minutes by default.
    /// </summary>
    public QueuedTask[] Queue(string namePrefix, CancellationToken cancellation) =>
        [.. Persist(List, cancellation).Where(task => task.Name.StartsWith(namePrefix, StringComparison.Ordinal))];

    public void Cancel(IEnumerable<QueuedTask> tasks, CancellationToken cancellation)
    {
        IEnumerable<QueuedTask> underWay = tasks.Where(task => !task.HasEnded);
        foreach (IGrouping<string?, string> jobs in underWay.GroupBy(task => task.Cluster, task => task.JobId))
        {
            Persist(token => Ask("scancel", [.. On(jobs.Key), "--quiet", .. jobs.Distinct()], token), cancellation);
        }
    }

    private static string[] On(string? cluster) => cluster is null ? [] : [$"--clusters={cluster}"];

    private static int Number(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    /// <summary>A site's wrapper may print more lines, and a federation adds its cluster after a semicolon.</summary>
    private static string IdIn(string answer) =>
        JobId().Matches(answer) is [.., var last]
            ? last.Groups[1].Value
            : throw new SchedulerBusyException($"sbatch gave no job id: '{Excerpt.Of(answer)}'.");

    [GeneratedRegex(@"(?:^MaxArraySize\s*=\s*|\bmax_array_tasks=)([0-9]{1,9})", RegexOptions.Multiline)]
    private static partial Regex ArrayLimits();

    [GeneratedRegex(@"^([0-9]+)(?:;.*)?$", RegexOptions.Multiline)]
    private static partial Regex JobId();

    [GeneratedRegex(
        @"^(?<job>[0-9]+)\|(?<index>[0-9]{1,9})\|(?<state>\w+)\|(?<name>[^|\n]*)\|(?<reason>.*)$",
        RegexOptions.Multiline
    )]
    private static partial Regex QueueLine();

    private static QueuedTask ToTask(Match line)
    {
        string Field(string name) => line.Groups[name].Value;
        return new QueuedTask(Field("job"), Number(line.Groups["index"]), Field("state"), Field("name"), Field("reason"));
    }

    private QueuedTask[] List(CancellationToken cancellation)
    {
        string[] arguments = ["--me", "--all", "--array", "--states=all", "--noheader", "--format=%F|%K|%T|%j|%r"];
        return
        [
            .. from cluster in Clusters.DefaultIfEmpty()
            from line in QueueLine().Matches(Ask("squeue", [.. On(cluster), .. arguments], cancellation))
            select ToTask(line) with { Cluster = cluster },
        ];
    }

    /// <summary>For a call that has no request to refuse, so that whatever goes wrong with it may pass.</summary>
    private string Ask(string program, string[] arguments, CancellationToken cancellation)
    {
        try
        {
            return call(program, arguments, cancellation);
        }
        catch (SchedulerRefusalException refusal)
        {
            throw new SchedulerBusyException(refusal.Message);
        }
    }

    private T Persist<T>(Func<CancellationToken, T> ask, CancellationToken cancellation)
    {
        try
        {
            return _patience.Execute(ask, cancellation);
        }
        catch (SchedulerBusyException error)
        {
            throw new InputException($"{error.Message} Run again when Slurm answers; finished shards are kept.", error);
        }
        catch (SchedulerRefusalException error)
        {
            throw new InputException($"{error.Message} Check the settings under 'slurm:' against the site's limits.", error);
        }
    }
}
