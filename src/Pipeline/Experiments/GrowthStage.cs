using MtPrep.MaxEnt;
using MtPrep.Reordering;
using MtPrep.Segmentation;
using MtPrep.Tagging;
using MtPrep.Text;
using MtPrep.WordSense;

namespace MtPrep.Pipeline;

/// <summary>The three models with their test scores; null for a model that was not grown.</summary>
internal sealed record GrownModels
{
    public (WordSenseModel Model, ContextScores[] Scores)? WordSense { get; set; }

    public (ReorderingModel Model, ReorderingScores[] Scores)? Reordering { get; set; }

    public (SegmentationModel Model, SegmentationScores Scores)? Segmentation { get; set; }
}

/// <summary>Grows and measures the three models side by side, since much of each one's growth is sequential.</summary>
internal sealed class GrowthStage(Work work)
{
    public GrownModels Run(CandideEvents events, Annotators annotators, ExperimentConfig config)
    {
        var grown = new GrownModels();
        (string Key, Action Grow)[] tasks =
        [
            ("segmentation", () => grown.Segmentation = events.Segmentation is { } gaps ? SegmentationTrainer.Train(gaps, annotators.Source, config.Segmentation, work) : null),
            ("reordering", () => grown.Reordering = events.Reordering is { } phrases ? ReorderingTrainer.Train(phrases, annotators.Source, config.Reordering, work) : null),
            ("word_sense", () => grown.WordSense = events.WordSense is { } uses ? WordSenseTrainer.Train(uses, annotators.Target, config.WordSense, work) : null),
        ];
        Step step = work.Begin("growing the models", "models", tasks.Length);
        InputException?[] failures = work.Map(tasks, task => Try(task.Key, task.Grow, step));
        if (failures.FirstOrDefault(failure => failure is not null) is { } first)
        {
            throw first;
        }

        step.Finish();
        return grown;
    }

    /// <summary>Returns the failure, so that the one reported does not depend on which thread came first.</summary>
    private static InputException? Try(string key, Action grow, Step step)
    {
        try
        {
            grow();
            step.Advance(1);
            return null;
        }
        catch (LearningException error)
        {
            return new InputException($"cannot grow the {key} model: {error.Message}. Use a larger corpus, or set {key}.enabled: false.", error);
        }
    }
}
