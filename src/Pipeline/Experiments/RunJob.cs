using Microsoft.Extensions.DependencyInjection;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Text.Input;

namespace MtPrep.Pipeline;

/// <summary><c>run</c>: one experiment, or each combination of a sweep in a folder of its own with one table over all.</summary>
internal static class RunJob
{
    /// <summary>The summary suggests commands that start with <paramref name="program"/>.</summary>
    public static ExperimentResult Run(Plan plan, string folder, string program, CorpusExtensions extensions, Work work)
    {
        // These would otherwise fail only after the long stages.
        foreach (
            string path in plan
                .Variants.SelectMany(run =>
                    new[] { run.Config.Tagger.Treebank, run.Config.Alignment.Links, run.Config.Alignment.Dictionary }
                )
                .OfType<string>()
        )
        {
            InputFile.RequireExists(path);
        }

        using var checkpoints = new Checkpoints(folder, work.Monitor);
        using ServiceProvider services = Compose(plan.Shared, folder, work, checkpoints, extensions);
        Experiment experiment = services.GetRequiredService<Experiment>();
        string summary = plan.IsSweep
            ? Sweep(plan, experiment, folder, work)
            : Summary.Format(experiment.Run(plan.Variants[0].Config, folder), folder, program);
        checkpoints.Prune();
        services.GetRequiredService<ShardFolder>().Prune();
        IEnumerable<string> runs = plan.Variants.Select((_, index) => plan.IsSweep ? NameOf(index) : "");
        return new ExperimentResult([.. runs.Select(run => Path.Combine(folder, run, OutputStage.ModelName))], summary);
    }

    private static string NameOf(int index) => $"run-{index + 1:000}";

    private static ServiceProvider Compose(
        ExperimentConfig config,
        string folder,
        Work work,
        Checkpoints checkpoints,
        CorpusExtensions extensions
    ) =>
        new ServiceCollection()
            .AddSingleton(config.Budget.Fit(work))
            .AddSingleton(config.Budget)
            .AddSingleton(checkpoints)
            .AddSingleton(extensions)
            .AddSingleton(_ => new ShardFolder(checkpoints.ShardsPath))
            .AddSingleton<IExecutor>(services =>
                config.Executor == Executor.Slurm
                    ? new SlurmExecutor(config.Slurm, config.Budget, folder, work)
                    : new LocalExecutor(services.GetRequiredService<Work>())
            )
            .AddSingleton<TaskRunner>()
            .AddSingleton<CorpusLoader>()
            .AddSingleton<CorpusStage>()
            .AddSingleton<AlignerTraining>()
            .AddSingleton<AlignmentStage>()
            .AddSingleton<FateStage>()
            .AddSingleton<AnnotationStage>()
            .AddSingleton<EventStage>()
            .AddSingleton<GrowthStage>()
            .AddSingleton<EvaluationStage>()
            .AddSingleton<OutputStage>()
            .AddSingleton<Experiment>()
            .BuildServiceProvider();

    private static string Sweep(Plan plan, Experiment experiment, string folder, Work work)
    {
        var comparison = new Comparison(plan.SweptKeys);
        foreach ((int index, Variant variant) in plan.Variants.Index())
        {
            string name = NameOf(index);
            work.Monitor.Note(
                $"{name} of {plan.Variants.Count}: {string.Join(", ", plan.SweptKeys.Zip(variant.Values, (key, value) => $"{key}={value}"))}"
            );
            comparison.Add(name, variant.Values, experiment.Run(variant.Config, Path.Combine(folder, name)));
        }

        OutputFile.WriteAll(Path.Combine(folder, "comparison.tsv"), comparison.ToTsv());
        OutputFile.WriteAll(Path.Combine(folder, OutputStage.ReportName), HtmlReport.OfSweep(comparison));
        return $"{comparison.ToTsv()}\nEach run has a folder in {folder}, beside comparison.tsv and report.html.\n";
    }
}
