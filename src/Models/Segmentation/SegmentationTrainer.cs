using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Context.Pairs;

namespace MtPrep.Models.Segmentation;

/// <summary>The share of cuts that no link crosses: the segmenter's, and a cut each time the limit is reached.</summary>
internal sealed record SegmentationScores(ContextScores Gaps, int Cuts, double SafeCuts, double BaselineSafeCuts);

internal static class SegmentationTrainer
{
    public static (SegmentationModel, SegmentationScores) Train(
        SegmentationOptions options,
        SegmentationEvents events,
        TrainingSetup setup
    )
    {
        ContextModel rift = ContextLearner.Grow(events.Examples, setup.Attributes, options, setup.Work);
        var model = new SegmentationModel(rift, options.Limits);
        return (model, Measure(model, events));
    }

    private static SegmentationScores Measure(SegmentationModel model, SegmentationEvents events)
    {
        List<bool> ours = [];
        List<bool> regular = [];
        foreach (AlignedPair pair in events.TestPairs)
        {
            bool[] isSafe = Rifts.Find(pair.Source.Length, pair.Links);
            int[] cuts = model.Cut(pair.Source, model.Probabilities(pair.TaggedSource), phrases: []);
            ours.AddRange(cuts.Select(cut => isSafe[cut]));
            regular.AddRange(isSafe.Where((_, gap) => gap > 0 && gap % model.Limits.MaxWords == 0));
        }

        ExampleSet examples = events.Examples;
        var gaps = ContextScores.Measure(model.Rift, examples.Test, examples.Shares(), baselineOutcome: SegmentationEvents.Rift);
        return new SegmentationScores(gaps, ours.Count, SafeShare(ours), SafeShare(regular));
    }

    private static double SafeShare(List<bool> cuts) => cuts.Count(isSafe => isSafe) / (double)Math.Max(cuts.Count, 1);
}
