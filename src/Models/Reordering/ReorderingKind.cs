using System.Text.Json.Nodes;
using MtPrep.Core.Storage;
using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using static System.FormattableString;

namespace MtPrep.Models.Reordering;

/// <summary>p(interchange | a source phrase) (Berger et al. 1996, section 5.4), with a model for each pattern.</summary>
internal sealed class ReorderingKind : ModelKind<ReorderingOptions, ReorderingEvents, ReorderingModel, ReorderingScores[]>
{
    public override ModelPart<ReorderingModel> Part => ReorderingFormat.Part;

    public override string Title => "Reordering";

    public override string Description => "When a source phrase swaps its words in the target.";

    public override Side Reads => Side.Source;

    public override IReadOnlyList<string> ComparedMetrics =>
        [
            "reordering.accuracy",
            "reordering.bits",
            "reordering.held_out_bits",
            "reordering.features",
            "reordering.majority_accuracy",
            "reordering.left_out_phrases",
        ];

    protected override bool CanGrow(ReorderingOptions options, CorpusSurvey corpus) => corpus.HasTags;

    protected override IEnumerable<EventCount> CountEvents(ReorderingOptions options, CorpusSurvey corpus) =>
        from pattern in options.Patterns.Select(Pattern.Parse)
        select new EventCount(pattern.Text, corpus.Estimate(pair => ReorderingEvents.Find(pattern, pair).Count()));

    /// <summary>An event has the forms, words and tags of its sentence. Patterns grow one after another.</summary>
    protected override double EstimateBytes(ReorderingOptions options, long[] eventCounts, EventMemory memory) =>
        eventCounts.Sum(count => memory.ToHold(options, count, 3 * memory.SentenceBytes))
        + memory.ToGrow(options, eventCounts.Max(), outcomes: 2);

    protected override ReorderingEvents NewEvents(ReorderingOptions options, IReadOnlyList<SampleRate> rates) => new(rates);

    protected override (ReorderingModel, ReorderingScores[]) Train(
        ReorderingOptions options,
        ReorderingEvents events,
        TrainingSetup setup
    ) => ReorderingTrainer.Train(options, events, setup);

    protected override IEnumerable<(string, ContextModel)> Classifiers(ReorderingModel model) =>
        model.Patterns.Select(item => (NameOf(item), item.Swap));

    protected override IEnumerable<Headline> Headlines(ReorderingModel model, ReorderingScores[] scores) =>
        model.Patterns.Zip(scores, HeadlineOf);

    protected override void AddMetrics(JsonObject metrics, ReorderingModel model, ReorderingScores[] scores, TestSet test) =>
        metrics[Name] = ReorderingMetrics.Of(model, scores, test);

    protected override Html Report(ReorderingModel model, ReorderingScores[] scores, TestSet test) =>
        ReorderingReport.Draw(model, scores, test);

    private static Headline HeadlineOf(PatternModel item, ReorderingScores scores) =>
        Headline.OfAccuracy(NameOf(item), item.Swap, scores.All, scores.Majority.Name) with
        {
            BaselineScore = scores.Majority.Accuracy ?? 0,
            Note = Invariant(
                $"{scores.LeftOut:N0} of {scores.All.Events + scores.LeftOut:N0} phrases left out for want of links"
            ),
        };

    private static string NameOf(PatternModel item) => $"reordering {item.Pattern.Text}";
}
