using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Estimation;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Context.Pairs;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>How many cuts one way of cutting made in the test pairs, and the share of them that no link crosses.</summary>
internal sealed record CutScores(int Cuts, double SafeShare);

/// <summary>
/// The segmenter's cuts, beside a cut each time the limit is reached and beside the <see cref="PunctuationRule"/>.
/// </summary>
internal sealed record SegmentationScores(ContextScores Gaps, CutScores Ours, CutScores Regular, CutScores Punctuation);

internal static class SegmentationTrainer
{
    /// <summary>A degree varies far less than a yes or no, so one such event tells as much as this many of those.</summary>
    private const double WorthOfDegree = 8;

    public static (SegmentationModel, SegmentationScores) Train(
        SegmentationOptions options,
        SegmentationEvents events,
        TrainingSetup setup
    )
    {
        SegmentationModel model = options.Objective == CutObjective.Rift
            ? new(ContextLearner.Grow(events.RiftExamples, setup.Attributes, options, setup.Work), options.Limits)
            : GrowWithCosts(options, events, setup);
        return (model, Measure(model, events));
    }

    /// <summary>The two models grow side by side, unless a memory budget has allowed for only one at a time.</summary>
    private static SegmentationModel GrowWithCosts(SegmentationOptions options, SegmentationEvents events, TrainingSetup setup)
    {
        Work both = setup.Memory.Available is null ? setup.Work : setup.Work with { Threads = 1 };

        // Each of these two has large tables for a moment, so they take turns.
        ExampleSet dependence = events.MeasureDependence();
        var gaps = new ReadExamples(events.RiftExamples, setup.Attributes, options);
        (ContextModel rift, ContextModel dependent) = both.Both(
            () => gaps.Grow(events.RiftExamples, options, setup.Work),
            () => gaps.Grow(dependence, ForDegrees(options), setup.Work)
        );
        var weights = CostWeights.For(crossedShare: events.RiftExamples.Shares()[SegmentationEvents.NoRift]);
        return new SegmentationModel(rift, options.Limits, new CutCostModel(rift, dependent, weights));
    }

    /// <summary>Weighing each event more is the same as widening the prior and asking for less gain.</summary>
    private static SegmentationOptions ForDegrees(SegmentationOptions options) =>
        options with
        {
            Variance = WorthOfDegree * (options.Variance ?? FitOptions.UsualVariance),
            MinGain = options.MinGain / WorthOfDegree,
        };

    private static SegmentationScores Measure(SegmentationModel model, SegmentationEvents events)
    {
        CutScores Score(Func<AlignedPair, IEnumerable<int>> cut)
        {
            List<bool> areSafe = [];
            foreach (AlignedPair pair in events.TestPairs)
            {
                bool[] isRift = Rifts.Find(pair.Source.Length, pair.Links);
                areSafe.AddRange(cut(pair).Select(gap => isRift[gap]));
            }

            return new CutScores(areSafe.Count, areSafe.Count(isSafe => isSafe) / (double)Math.Max(areSafe.Count, 1));
        }

        int[] CutByModel(Sentence sentence, Passage passage) =>
            model.Cut(sentence, model.Predict(passage), phrases: [], tags: passage.Tags);

        ExampleSet examples = events.RiftExamples;
        return new SegmentationScores(
            ContextScores.Measure(model.Rift, examples.Test, examples.Shares(), baselineOutcome: SegmentationEvents.Rift),
            Ours: Score(pair => CutByModel(pair.Source, pair.TaggedSource)),
            Regular: Score(pair => Enumerable.Range(1, pair.Source.Length - 1).Where(gap => gap % model.Limits.MaxWords == 0)),
            Punctuation: Score(pair => PunctuationRule.Cut(pair.Source, model.Limits))
        );
    }
}
