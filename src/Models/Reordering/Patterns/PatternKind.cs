using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using MtPrep.Core.Storage;
using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using static System.FormattableString;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>p(interchange | a source phrase) (Berger et al. 1996, section 5.4), with a model for each pattern.</summary>
internal sealed class PatternKind : ReorderingKind<PatternEvents, PatternModel, PatternScores[]>
{
    /// <summary>A swap gives about three examples of edges.</summary>
    private const int EdgeBytes = 3 * EventMemory.ExampleBytes;

    public override ModelPart<PatternModel> Part => PatternFormat.Part;

    protected override JsonSerializerContext Json => PatternJson.Default;

    protected override bool CanGrow(ReorderingOptions options, CorpusSurvey corpus) =>
        options.Method == ReorderingMethod.Patterns && corpus.HasTags;

    protected override IEnumerable<EventCount> CountEvents(ReorderingOptions options, CorpusSurvey corpus) =>
        from pattern in options.Patterns.Select(Pattern.Parse)
        select new EventCount(pattern.Text, corpus.Estimate(pair => PatternEvents.CountIn(pair, pattern)));

    /// <summary>At worst, each event has a sentence to itself. Patterns grow one after another.</summary>
    protected override double EstimateBytes(ReorderingOptions options, long[] eventCounts, EventMemory memory) =>
        eventCounts.Sum(count => memory.ToHold(options, count, memory.PassageBytes + EdgeBytes))
        + memory.ToGrow(options, eventCounts.Max(), outcomes: 2);

    protected override PatternEvents NewEvents(ReorderingOptions options, IReadOnlyList<SampleRate> rates) => new(rates);

    protected override (PatternModel, PatternScores[]) Train(
        ReorderingOptions options,
        PatternEvents events,
        TrainingSetup setup
    ) => PatternTrainer.Train(options, events, setup);

    protected override IEnumerable<ClassifierSummary> Classifiers(PatternModel model) => model.Patterns.SelectMany(ClassifiersOf);

    protected override IEnumerable<Headline> Headlines(PatternModel model, PatternScores[] scores) =>
        model.Patterns.Zip(scores, HeadlineOf);

    protected override void AddMetrics(JsonObject metrics, PatternModel model, PatternScores[] scores, TestSet test) =>
        metrics[Name] = PatternMetrics.Of(model, scores, test);

    protected override Html Report(PatternModel model, PatternScores[] scores, TestSet test) =>
        PatternReport.Draw(model, scores, test);

    private static IEnumerable<ClassifierSummary> ClassifiersOf(SwapModel item)
    {
        (string Role, ContextModel? Model)[] parts =
            [("", item.Swap), (", left edge", item.Edges?.Left.GoesOn), (", right edge", item.Edges?.Right.GoesOn)];
        return from part in parts where part.Model is not null select ClassifierSummary.Of(NameOf(item) + part.Role, part.Model);
    }

    private static Headline HeadlineOf(SwapModel item, PatternScores scores) =>
        Headline.OfAccuracy(NameOf(item), item.Swap, scores.All, scores.Majority.Name) with
        {
            BaselineScore = scores.Majority.Accuracy ?? 0,
            Note = Invariant(
                $"{scores.LeftOut:N0} of {scores.All.Events + scores.LeftOut:N0} phrases left out for want of links"
            ),
        };

    private static string NameOf(SwapModel item) => $"reordering {item.Pattern.Text}";
}
