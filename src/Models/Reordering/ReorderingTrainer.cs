using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Reordering;

/// <summary>One pattern's scores against never swapping: on all test events, and on word pairs that training never had.</summary>
internal sealed record ReorderingScores(ContextScores All, ContextScores Unseen);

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
            scores.Add(Measure(swap, item.Examples, options.Threshold));
        }

        return (new ReorderingModel(patterns, options.Threshold), [.. scores]);
    }

    private static ReorderingScores Measure(ContextModel model, ExampleSet examples, double threshold)
    {
        HashSet<(string, string)> seen = [.. examples.Training.Concat(examples.HeldOut).Select(Ends)];
        Example[] unseen = [.. examples.Test.Where(example => !seen.Contains(Ends(example)))];
        int Choose(float[] p) => p[ReorderingEvents.Swapped] > threshold ? ReorderingEvents.Swapped : ReorderingEvents.Kept;
        ContextScores ScoresOn(IReadOnlyList<Example> test) =>
            ContextScores.Measure(model, test, examples.Shares(), baselineOutcome: ReorderingEvents.Kept, Choose);
        return new ReorderingScores(ScoresOn(examples.Test), ScoresOn(unseen));
    }

    private static (string, string) Ends(Example example) =>
        (example.Passage.Words[example.Focus.PositionOf(-1)], example.Passage.Words[example.Focus.PositionOf(+1)]);
}
