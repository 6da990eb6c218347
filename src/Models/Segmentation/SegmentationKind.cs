using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using MtPrep.Core.Storage;
using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;

namespace MtPrep.Models.Segmentation;

/// <summary>p(rift | a gap in a source sentence) (Berger et al. 1996, section 5.3).</summary>
internal sealed class SegmentationKind : ModelKind<SegmentationOptions, SegmentationEvents, SegmentationModel, SegmentationScores>
{
    /// <summary>A gap's second event, its share of the hashed pair, and the counts that it adds.</summary>
    private const int DependenceBytes = 120;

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

    protected override JsonSerializerContext Json => SegmentationJson.Default;

    protected override IEnumerable<EventCount> CountEvents(SegmentationOptions options, CorpusSurvey corpus) =>
        [new EventCount("gaps", corpus.SourceTokens - corpus.Pairs)];

    /// <summary>The gaps of a sentence share its passage.</summary>
    protected override double EstimateBytes(SegmentationOptions options, long[] eventCounts, EventMemory memory)
    {
        long gaps = eventCounts.Single();
        double textBytes = memory.PassageBytes / Math.Max(memory.SentenceWords - 1, 1);
        textBytes += options.Objective == CutObjective.Translation ? DependenceBytes : 0;
        return memory.ToHold(options, gaps, textBytes) + memory.ToGrow(options, gaps, outcomes: 2);
    }

    protected override SegmentationEvents NewEvents(SegmentationOptions options, IReadOnlyList<SampleRate> rates) =>
        new(options, rates.Single().Rate);

    protected override (SegmentationModel, SegmentationScores) Train(
        SegmentationOptions options,
        SegmentationEvents events,
        TrainingSetup setup
    ) => SegmentationTrainer.Train(options, events, setup);

    protected override IEnumerable<ClassifierSummary> Classifiers(SegmentationModel model)
    {
        yield return ClassifierSummary.Of($"segmentation, at most {model.Limits.MaxWords} words", model.Rift);
        if (model.Costs is not null)
        {
            yield return ClassifierSummary.Of("segmentation's dependence", model.Costs.Dependence);
        }
    }

    protected override IEnumerable<Headline> Headlines(SegmentationModel model, SegmentationScores scores)
    {
        (_, CutScores ours, _, CutScores rule) = scores;
        int features = Classifiers(model).Sum(classifier => classifier.Features);
        string note = FormattableString.Invariant(
            $"{ours.Cuts:N0} cuts against {rule.Cuts:N0}; a safe cut is one that no link crosses"
        );
        return [new Headline(Name, "safe cuts", ours.SafeShare, "a punctuation rule", rule.SafeShare, features, ours.Cuts, note)];
    }

    protected override void AddMetrics(JsonObject metrics, SegmentationModel model, SegmentationScores scores, TestSet test)
    {
        JsonObject section = Metrics.Of(model.Rift, scores.Gaps);
        void Add(string prefix, CutScores cuts)
        {
            section[$"{prefix}cuts"] = cuts.Cuts;
            section[$"{prefix}safe_cuts"] = Metrics.Round(cuts.SafeShare);
        }

        Add("", scores.Ours);
        Add("baseline_", scores.Regular);
        Add("punctuation_", scores.Punctuation);
        metrics[Name] = section;
    }

    protected override Html Report(SegmentationModel model, SegmentationScores scores, TestSet test) =>
        SegmentationReport.Draw(model, test);
}
