using MtPrep.Core.Workers;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Reordering;

/// <summary>One pattern's scores against never swapping: on all test events, and on word pairs that no training event had.</summary>
internal sealed record ReorderingScores(ContextScores All, ContextScores Unseen);

internal static class ReorderingTrainer
{
    public static (ReorderingModel Model, ReorderingScores[] Scores) Train(
        ReorderingEvents events,
        WordAttributes attributes,
        ReorderingOptions options,
        Work work
    )
    {
        (Pattern Pattern, ContextModel Swap)[] patterns =
        [
            .. events.ByPattern.Select(item => (item.Pattern, ContextLearner.Grow(item.Examples, attributes, options, work))),
        ];
        return (
            new ReorderingModel(patterns, options.Threshold),
            [.. patterns.Zip(events.ByPattern, (grown, item) => Measure(grown.Swap, item.Examples))]
        );
    }

    private static ReorderingScores Measure(ContextModel model, ExampleSet examples)
    {
        HashSet<(string, string)> seen = [.. examples[Part.Training].Concat(examples[Part.HeldOut]).Select(Ends)];
        return new ReorderingScores(
            ContextScores.Measure(model, examples[Part.Test], examples.Shares(), ReorderingEvents.Kept),
            ContextScores.Measure(
                model,
                [.. examples[Part.Test].Where(example => !seen.Contains(Ends(example)))],
                examples.Shares(),
                ReorderingEvents.Kept
            )
        );
    }

    private static (string, string) Ends(Example example) =>
        (example.Passage.Words[example.Focus.PositionOf(-1)], example.Passage.Words[example.Focus.PositionOf(+1)]);
}
