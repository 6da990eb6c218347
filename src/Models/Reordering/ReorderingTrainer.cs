using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Reordering;

/// <summary>Grows and measures a model for each pattern.</summary>
internal static class ReorderingTrainer
{
    public static (ReorderingModel, ReorderingScores[]) Train(
        ReorderingOptions options,
        ReorderingEvents events,
        TrainingSetup setup
    )
    {
        List<PatternModel> patterns = [];
        List<ReorderingScores> scores = [];
        foreach (PatternEvents item in events.ByPattern)
        {
            ContextModel swap = ContextLearner.Grow(item.Examples, setup.Attributes, options, setup.Work);
            patterns.Add(new PatternModel(item.Pattern, swap));
            scores.Add(ReorderingScores.Measure(swap, item, options.Threshold));
        }

        return (new ReorderingModel(patterns, options.Threshold), [.. scores]);
    }
}
