using System.Text.Json.Nodes;
using MtPrep.Core.Storage;
using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Segmentation;

/// <summary>p(rift | a gap in a source sentence) (Berger et al. 1996, section 5.2).</summary>
internal sealed class SegmentationKind : ModelKind<SegmentationOptions, SegmentationEvents, SegmentationModel, SegmentationScores>
{
    public override ModelPart<SegmentationModel> Part => SegmentationFormat.Part;

    public override string Title => "Segmentation";

    public override string Description => "Where a source sentence can be cut.";

    public override Side Reads => Side.Source;

    public override IReadOnlyList<string> ComparedMetrics =>
        [
            "segmentation.safe_cuts",
            "segmentation.cuts",
            "segmentation.bits",
            "segmentation.held_out_bits",
            "segmentation.features",
        ];

    protected override IEnumerable<EventCount> CountEvents(SegmentationOptions options, CorpusSurvey corpus) =>
        [new EventCount("gaps", corpus.SourceTokens - corpus.Pairs)];

    /// <summary>The gaps of a sentence share its text, forms, words and tags.</summary>
    protected override double EstimateBytes(SegmentationOptions options, long[] eventCounts, EventMemory memory)
    {
        long gaps = eventCounts.Single();
        double textBytes = 4 * memory.SentenceBytes / Math.Max(memory.SentenceWords - 1, 1);
        return memory.ToHold(options, gaps, textBytes) + memory.ToGrow(options, gaps, outcomes: 2);
    }

    protected override SegmentationEvents NewEvents(SegmentationOptions options, IReadOnlyList<SampleRate> rates) =>
        new(options.Rift, rates.Single().Rate);

    protected override (SegmentationModel, SegmentationScores) Train(
        SegmentationOptions options,
        SegmentationEvents events,
        TrainingSetup setup
    ) => SegmentationTrainer.Train(options, events, setup);

    protected override IEnumerable<(string, ContextModel)> Classifiers(SegmentationModel model) =>
        [($"segmentation, at most {model.Limits.MaxWords} words", model.Rift)];

    protected override IEnumerable<Headline> Headlines(SegmentationModel model, SegmentationScores scores)
    {
        string baseline = $"a cut every {model.Limits.MaxWords} words";
        int features = model.Rift.FeatureCount;
        return [new Headline(Name, "safe cuts", scores.SafeCuts, baseline, scores.BaselineSafeCuts, features, scores.Cuts)];
    }

    protected override void AddMetrics(JsonObject metrics, SegmentationModel model, SegmentationScores scores, TestSet test)
    {
        JsonObject section = Metrics.Of(model.Rift, scores.Gaps);
        section["cuts"] = scores.Cuts;
        section["safe_cuts"] = Metrics.Round(scores.SafeCuts);
        section["baseline_safe_cuts"] = Metrics.Round(scores.BaselineSafeCuts);
        metrics[Name] = section;
    }

    protected override Html Report(SegmentationModel model, SegmentationScores scores, TestSet test) =>
        SegmentationReport.Draw(model, test);
}
