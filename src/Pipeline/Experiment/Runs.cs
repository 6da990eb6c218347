using Microsoft.Extensions.DependencyInjection;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Slurm;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Configuration;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.Reporting;

namespace MtPrep.Pipeline.Experiment;

/// <summary>The model file of each run, and the text to end with.</summary>
internal sealed record FinishedRuns(IReadOnlyList<string> ModelPaths, string Summary);

/// <summary>Runs one experiment, or each combination of a sweep in a folder of its own with one table over all.</summary>
internal sealed class Runs(RunPlan plan, string folder, Work work)
{
    private readonly string _folder = ShellPath.Of(folder);

    /// <summary>How the commands that the summary suggests start.</summary>
    public string ProgramName { get; init; } = "mtprep";

    public CorpusExtensions Extensions { get; init; } = CorpusExtensions.None;

    public FinishedRuns RunAll()
    {
        RequireSideInputs();
        ExperimentConfig shared = plan.Shared;
        using var cache = Cache.InRunFolder(_folder, Build.KeyOf(shared.Kinds), work.Monitor);
        using SlurmExecutor? cluster = shared.Executor == Executor.Slurm
            ? new SlurmExecutor(shared.Slurm, shared.Budget, Wiring.TaskFormatFor(shared.Kinds, work), _folder, work)
            : null;
        using ServiceProvider services = Wiring.Compose(cache, shared, work, Extensions, cluster);
        ExperimentSteps steps = services.GetRequiredService<ExperimentSteps>();
        FinishedRuns finished = plan.IsSweep ? Sweep(steps) : RunOne(steps);
        cache.Prune();
        return finished;
    }

    /// <summary>These would otherwise fail only after the long steps.</summary>
    private void RequireSideInputs()
    {
        foreach (ExperimentConfig config in plan.Variants.Select(variant => variant.Config))
        {
            string?[] paths = [config.Tagger.Treebank, config.Alignment.Links, config.Alignment.Dictionary];
            Array.ForEach([.. paths.OfType<string>()], InputFile.RequireExists);
        }
    }

    private FinishedRuns RunOne(ExperimentSteps steps)
    {
        RunResult result = steps.Run(plan.Shared, _folder);
        return new FinishedRuns([Path.Combine(_folder, RunResult.ModelName)], Summary.Format(result, _folder, ProgramName));
    }

    private FinishedRuns Sweep(ExperimentSteps steps)
    {
        var comparison = new Comparison(plan.SweptKeys, plan.Shared.Kinds);
        List<string> modelPaths = [];
        foreach ((int index, Variant variant) in plan.Variants.Index())
        {
            string name = $"run-{index + 1:000}";
            IEnumerable<string> settings = plan.SweptKeys.Zip(variant.Values, (key, value) => $"{key}={value}");
            work.Monitor.Note($"{name} of {plan.Variants.Count}: {string.Join(", ", settings)}");
            comparison.Add(name, variant.Values, steps.Run(variant.Config, Path.Combine(_folder, name)).Metrics);
            modelPaths.Add(Path.Combine(_folder, name, RunResult.ModelName));
        }

        ResultFiles[] files =
        [
            new("comparison.tsv", file => file.Write(comparison.ToTsv())),
            new(RunResult.ReportName, file => file.Write(comparison.ToHtml())),
        ];
        ResultFolder.Write(_folder, files, work.Cancellation);
        string summary = $"{comparison.ToTsv()}\nEach run has a folder in {_folder}, beside comparison.tsv and report.html.\n";
        return new FinishedRuns(modelPaths, summary);
    }
}
