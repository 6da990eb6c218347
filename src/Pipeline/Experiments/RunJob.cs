using Microsoft.Extensions.DependencyInjection;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary><c>run</c>: one experiment, or each combination of a sweep in a folder of its own with one table over all.</summary>
internal static class RunJob
{
    /// <summary>Returns the summary for the user, who starts this program as <paramref name="program"/>.</summary>
    public static string Run(Plan plan, string folder, string program, Work work)
    {
        // These would otherwise fail only after the long stages.
        foreach (string path in plan.Variants.SelectMany(run => new[] { run.Config.Tagger.Treebank, run.Config.Alignment.Links, run.Config.Alignment.Dictionary }).OfType<string>())
        {
            InputFile.RequireExists(path);
        }

        using var checkpoints = new Checkpoints(folder, work.Monitor);
        using ServiceProvider services = Compose(work, checkpoints);
        ExperimentRunner runner = services.GetRequiredService<ExperimentRunner>();
        string summary = plan.IsSweep ? Sweep(plan, runner, folder, work) : Summary.Format(runner.Run(plan.Variants[0].Config, folder), folder, program);
        checkpoints.Prune();
        return summary;
    }

    private static ServiceProvider Compose(Work work, Checkpoints checkpoints) => new ServiceCollection()
        .AddSingleton(work)
        .AddSingleton(checkpoints)
        .AddSingleton<CorpusLoader>()
        .AddSingleton<CorpusStage>()
        .AddSingleton<CleaningStage>()
        .AddSingleton<AlignmentStage>()
        .AddSingleton<AnnotationStage>()
        .AddSingleton<EventStage>()
        .AddSingleton<GrowthStage>()
        .AddSingleton<EvaluationStage>()
        .AddSingleton<OutputStage>()
        .AddSingleton<ExperimentRunner>()
        .BuildServiceProvider();

    private static string Sweep(Plan plan, ExperimentRunner runner, string folder, Work work)
    {
        var comparison = new Comparison(plan.SweptKeys);
        foreach ((int index, Variant variant) in plan.Variants.Index())
        {
            string name = $"run-{index + 1:000}";
            work.Monitor.Note($"{name} of {plan.Variants.Count}: {string.Join(", ", plan.SweptKeys.Zip(variant.Values, (key, value) => $"{key}={value}"))}");
            comparison.Add(name, variant.Values, runner.Run(variant.Config, Path.Combine(folder, name)));
        }

        OutputFile.WriteAll(Path.Combine(folder, "comparison.tsv"), comparison.ToTsv());
        return $"{comparison.ToTsv()}\nEach run has a folder in {folder}, beside comparison.tsv.\n";
    }
}
