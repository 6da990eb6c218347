using MtPrep.Alignment.Links;
using MtPrep.Core.Workers;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>The share of cuts that no link crosses: the segmenter's, and a cut each time the limit is reached.</summary>
internal sealed record SegmentationScores(ContextScores Gaps, int Cuts, double SafeCuts, double BaselineSafeCuts);

internal static class SegmentationTrainer
{
    public static (SegmentationModel Model, SegmentationScores Scores) Train(
        SegmentationEvents events,
        WordAttributes attributes,
        SegmentationOptions options,
        Work work
    )
    {
        var model = new SegmentationModel(ContextLearner.Grow(events.Examples, attributes, options, work), options.Limits);
        (List<bool> ours, List<bool> regular) = ([], []);
        foreach ((Sentence sentence, Passage passage, Link[] links) in events.TestSentences)
        {
            bool[] safe = Rifts.Find(sentence.Length, links);
            ours.AddRange(model.Cut(sentence, model.Probabilities(passage), []).Select(cut => safe[cut]));
            regular.AddRange(safe.Where((_, gap) => gap > 0 && gap % options.MaxWords == 0));
        }

        ContextScores gaps = ContextScores.Measure(
            model.Rift,
            events.Examples[Part.Test],
            events.Examples.Shares(),
            baselineOutcome: 1
        );
        return (model, new SegmentationScores(gaps, ours.Count, Share(ours), Share(regular)));
    }

    private static double Share(List<bool> cuts) => cuts.Count(isSafe => isSafe) / (double)Math.Max(cuts.Count, 1);
}
