using Microsoft.Extensions.DependencyInjection;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Configuration;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.Reporting;

namespace MtPrep.Pipeline.Experiment;

/// <summary>The model file of each run, and the text to end with.</summary>
internal sealed record FinishedRuns(IReadOnlyList<string> ModelPaths, string Summary);

/// <summary>Runs one experiment, or each combination of a sweep in a folder of its own with one table over all.</summary>
internal sealed class Runs(RunPlan plan, string folder, Work work)
{
    private const string ComparisonName = "comparison.tsv";

    private readonly string _folder = ShellPath.Of(folder);

    /// <summary>How the commands that the summary suggests start.</summary>
    public string ProgramName { get; init; } = "mtprep";

    public CorpusExtensions Extensions { get; init; } = CorpusExtensions.None;

    /// <summary>The paths of all that the runs write.</summary>
    public IEnumerable<string> Outputs =>
        plan.IsSweep
            ? plan.Variants.SelectMany((run, index) => ExperimentSteps.OutputsOf(run.Config, InFolder(NameOfRun(index))))
                .Concat([InFolder(ComparisonName), InFolder(RunResult.ReportName)])
            : ExperimentSteps.OutputsOf(plan.Shared, _folder);

    public FinishedRuns RunAll()
    {
        ExperimentConfig shared = plan.Shared;
        var space = new Workspace(shared)
        {
            Folder = _folder,
            Slurm = shared.Executor == Executor.Slurm ? shared.Slurm : null,
            Kinds = shared.Kinds,
            Extensions = Extensions,
            CollectsOften = shared.Budget.Bytes is not null,
        };
        Func<ExperimentSteps, FinishedRuns> run = plan.IsSweep ? Sweep : RunOne;
        return space.Use(work, steps => run(steps.GetRequiredService<ExperimentSteps>()));
    }

    private static string NameOfRun(int index) => $"run-{index + 1:000}";

    private string InFolder(string name) => Path.Combine(_folder, name);

    private FinishedRuns RunOne(ExperimentSteps steps)
    {
        RunResult result = steps.Run(plan.Shared, _folder);
        return new FinishedRuns([InFolder(RunResult.ModelName)], Summary.Format(result, _folder, ProgramName));
    }

    private FinishedRuns Sweep(ExperimentSteps steps)
    {
        var comparison = new Comparison(plan.SweptKeys, plan.Shared.Kinds);
        List<string> modelPaths = [];
        foreach ((int index, Variant variant) in plan.Variants.Index())
        {
            string name = NameOfRun(index);
            IEnumerable<string> settings = plan.SweptKeys.Zip(variant.Values, (key, value) => $"{key}={value}");
            work.Monitor.Note($"{name} of {plan.Variants.Count}: {string.Join(", ", settings)}");
            comparison.Add(name, variant.Values, steps.Run(variant.Config, InFolder(name)).Metrics);
            modelPaths.Add(Path.Combine(_folder, name, RunResult.ModelName));
        }

        using var outputs = new OutputSet([InFolder(ComparisonName), InFolder(RunResult.ReportName)], work);
        outputs[InFolder(ComparisonName)].Write(comparison.ToTsv());
        outputs[InFolder(RunResult.ReportName)].Write(comparison.ToHtml());
        outputs.Commit();
        string summary = $"{comparison.ToTsv()}\nEach run has a folder in {_folder}, beside comparison.tsv and report.html.\n";
        return new FinishedRuns(modelPaths, summary);
    }
}
