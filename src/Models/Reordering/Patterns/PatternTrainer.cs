using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>Grows and measures a model for each pattern.</summary>
internal static class PatternTrainer
{
    public static (PatternModel, PatternScores[]) Train(
        ReorderingOptions options,
        PatternEvents events,
        TrainingSetup setup
    )
    {
        List<SwapModel> patterns = [];
        List<PatternScores> scores = [];
        foreach (SwapExamples item in events.ByPattern)
        {
            ContextModel swap = ContextLearner.Grow(item.Examples, setup.Attributes, options, setup.Work);
            patterns.Add(new SwapModel(item.Pattern, swap));
            scores.Add(PatternScores.Measure(swap, item, options.Threshold));
        }

        return (new PatternModel(patterns, options.Threshold), [.. scores]);
    }
}
