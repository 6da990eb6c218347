using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Api;
using MtPrep.Pipeline.Experiment;
using MtPrep.Pipeline.Jobs;

namespace MtPrep;

/// <summary>How one experiment is run.</summary>
public sealed class ExperimentOptions
{
    /// <summary>Changes to the configuration, each <c>key=value</c> as in <c>corpus.limit=1000</c>.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>The threads to use; all cores by default. The results are the same for any number.</summary>
    public int? Threads { get; init; }

    /// <summary>Hears how far each step has come, from any thread.</summary>
    public IProgress<ExperimentProgress>? Progress { get; init; }
}

/// <summary>How far a step of an experiment has come.</summary>
/// <param name="Step">What is being done, in words.</param>
/// <param name="Done">How many items are done.</param>
/// <param name="Total">How many there are, if that is known.</param>
public readonly record struct ExperimentProgress(string Step, long Done, long? Total);

/// <summary>What a finished experiment left in its folder.</summary>
public sealed class ExperimentResult
{
    internal ExperimentResult(IReadOnlyList<string> modelPaths, string summary)
    {
        ModelPaths = modelPaths;
        Summary = summary;
    }

    /// <summary>The model file, or one for each run of a sweep. Each has its <c>metrics.json</c> beside it.</summary>
    public IReadOnlyList<string> ModelPaths { get; }

    /// <summary>The text that <c>mtprep run</c> ends with.</summary>
    public string Summary { get; }
}

/// <summary>Runs experiments, as <c>mtprep run</c> does.</summary>
/// <param name="logger">Hears notes and warnings.</param>
/// <param name="readers">Corpus formats of your own.</param>
/// <param name="stages">Stages of your own.</param>
public sealed partial class ExperimentRunner(
    ILogger<ExperimentRunner>? logger = null,
    IEnumerable<ICorpusReader>? readers = null,
    IEnumerable<IPairStage>? stages = null
)
{
    /// <summary>Runs a YAML configuration into a folder. A run that was cancelled or killed goes on where it stopped.</summary>
    /// <exception cref="ConfigurationException">A setting is unknown or has a bad value.</exception>
    /// <exception cref="InputException">A file cannot be read, written or learned from.</exception>
    public Task<ExperimentResult> RunAsync(
        string configPath,
        string outputFolder,
        ExperimentOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options?.Threads ?? 1, 1, nameof(options.Threads));
        var monitor = new HostMonitor(logger ?? NullLogger<ExperimentRunner>.Instance, options?.Progress);
        var work = new Work(options?.Threads ?? Environment.ProcessorCount, monitor, cancellationToken);
        var job = new RunJob
        {
            Config = configPath,
            Out = outputFolder,
            Set = options?.Overrides ?? [],
            Extensions = new HostExtensions([.. readers ?? []], [.. stages ?? []]).ForCorpus(),
        };
        ExperimentResult Run()
        {
            FinishedRuns runs = job.Run(work);
            return new ExperimentResult(runs.ModelPaths, runs.Summary);
        }

        return Task.Factory.StartNew(Run, cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private sealed partial class HostMonitor(ILogger logger, IProgress<ExperimentProgress>? listener) : IMonitor
    {
        [LoggerMessage(Level = LogLevel.Information, Message = "{Message}")]
        public partial void Note(string message);

        [LoggerMessage(Level = LogLevel.Warning, Message = "{Message}")]
        public partial void Warn(string message);

        public void Progress(StepProgress progress) =>
            listener?.Report(new ExperimentProgress(progress.Step, progress.Done, progress.Total));
    }
}
