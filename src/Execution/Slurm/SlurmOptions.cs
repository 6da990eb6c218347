using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.RegularExpressions;
using MtPrep.Core.Errors;
using MtPrep.Core.Options;
using MtPrep.Execution.Memory;

namespace MtPrep.Execution.Slurm;

internal sealed partial record SlurmOptions : OptionSet
{
    [Description("The partition. By default, the site's.")]
    public string? Partition { get; init; }

    [Description("The account to charge. By default, the user's.")]
    public string? Account { get; init; }

    [Description("The time limit of one task: minutes, hours:minutes:seconds, or days-hours. By default, the partition's.")]
    [ParsedBy(typeof(TimeLimit))]
    public string? Time { get; init; }

    [Description("The memory of one task, as in 8G. By default memory_budget, or else the site's.")]
    [ParsedBy(typeof(ByteSize))]
    public string? Memory { get; init; }

    [Description("The CPUs, and so the threads, of one task.")]
    [Range(1, 4096)]
    public int Cpus { get; init; } = 1;

    [Description("How often a task that fails, is preempted or runs out of time is tried again.")]
    [Range(0, 100)]
    public int Retries { get; init; } = 3;

    [Description("The most tasks in the queue at once. It is lowered if the site allows fewer.")]
    [Range(1, 1_000_000)]
    public int MaxJobs { get; init; } = 500;

    [Description("Further arguments for sbatch, as in [--qos=long, --constraint=avx2].")]
    public IReadOnlyList<string> Arguments { get; init; } = [];

    [Description(
        "The mtprep that nodes start, which must be the same build. By default this one, or for the library the one on PATH."
    )]
    [FilePath]
    public string? Program { get; init; }

    internal SbatchArguments Further => new(Arguments);

    internal string? Conflict(MemoryBudget budget) =>
        this switch
        {
            { Memory: { } memory } when ByteSize.Parse(memory).Bytes < budget.Bytes =>
                $"slurm.memory is {Memory}, and a task may use the memory_budget of {budget.Size}. "
                    + "Raise the one or lower the other.",
            { Memory: not null, Further.HasMemoryByProcessor: true } =>
                "slurm.memory and the memory for each processor in slurm.arguments exclude each other. Keep one.",
            { Further.Clusters: ["all"] } =>
                "slurm.arguments sends jobs to all clusters. Name them, so that the jobs can be followed.",
            _ => null,
        };

    /// <summary>What each task asks for. The named settings come last, so they win over <see cref="Arguments"/>.</summary>
    internal string[] Request(string? memoryBudget)
    {
        string? memory = Memory ?? (Further.HasMemory ? null : memoryBudget);
        (string Flag, string? Value)[] named =
        [
            ("partition", Partition),
            ("account", Account),
            ("time", Time),
            ("mem", memory is { } size ? ByteSize.Parse(size).ToString() : null),
            ("cpus-per-task", InvariantText.Of(Cpus)),
        ];
        return
        [
            .. Arguments,
            .. named.Where(flag => flag.Value is not null).Select(flag => $"--{flag.Flag}={flag.Value}"),
            "--nodes=1",
            "--ntasks=1",
        ];
    }

    private static partial class TimeLimit
    {
        public static string Parse(string text) =>
            Notation().IsMatch(text)
                ? text
                : throw new FormatException($"'{Excerpt.Of(text)}' is no time limit. Write it as 90, 1:30:00 or 2-12.");

        [GeneratedRegex(@"\A([0-9]+-)?[0-9]+(:[0-9]+){0,2}\z")]
        private static partial Regex Notation();
    }
}
