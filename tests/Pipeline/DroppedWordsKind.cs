using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using MtPrep.Alignment.Links;
using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Context.Pairs;
using MtPrep.Tagging.Storage;

namespace MtPrep.Tests;

/// <summary>A kind of model that the product does not have: whether a source word goes untranslated.</summary>
internal sealed class DroppedWordsKind : ModelKind<DroppedWordsOptions, DroppedWordsEvents, ContextModel, ContextScores>
{
    public override ModelPart<ContextModel> Part { get; } =
        new("dropped_words", "model of dropped words", "Grow one with 'mtprep run'.", Write, Read);

    public override string Title => "Dropped words";

    public override string Description => "Which source words go untranslated.";

    public override Side Reads => Side.Source;

    public override IReadOnlyList<string> ComparedMetrics => ["dropped_words.bits"];

    protected override JsonSerializerContext Json => DroppedWordsJson.Default;

    protected override IEnumerable<EventCount> CountEvents(DroppedWordsOptions options, CorpusSurvey corpus) =>
        [new EventCount("words", corpus.SourceTokens)];

    protected override double EstimateBytes(DroppedWordsOptions options, long[] eventCounts, EventMemory memory) =>
        memory.ToHold(options, eventCounts[0], memory.PassageBytes) + memory.ToGrow(options, eventCounts[0], outcomes: 2);

    protected override DroppedWordsEvents NewEvents(DroppedWordsOptions options, IReadOnlyList<SampleRate> rates) =>
        new(rates[0].Rate, options.LeastProbability);

    protected override (ContextModel, ContextScores) Train(
        DroppedWordsOptions options,
        DroppedWordsEvents events,
        TrainingSetup setup
    )
    {
        ContextModel model = ContextLearner.Grow(events.Examples, setup.Attributes, options, setup.Work);
        return (model, ContextScores.Measure(model, events.Examples.Test, events.Examples.Shares(), baselineOutcome: 0));
    }

    protected override IEnumerable<ClassifierSummary> Classifiers(ContextModel model) =>
        [ClassifierSummary.Of("dropped words", model)];

    protected override IEnumerable<Headline> Headlines(ContextModel model, ContextScores scores) =>
        [Headline.OfAccuracy("dropped words", model, scores, "keeping every word")];

    protected override void AddMetrics(JsonObject metrics, ContextModel model, ContextScores scores, TestSet test) =>
        metrics[Name] = Metrics.Of(model, scores);

    protected override Html Report(ContextModel model, ContextScores scores, TestSet test) => GrowthFigure.Draw(model);

    private static void Write(PartWriter writer, ContextModel model)
    {
        AttributeFormat.Write(writer, model.Attributes);
        ContextFormat.Write(writer, model);
    }

    private static ContextModel Read(PartReader reader) =>
        ContextFormat.Read(reader, AttributeFormat.ReadAttributes(reader), outcomes: 2);
}

internal sealed partial record DroppedWordsOptions : ContextOptions
{
    public DroppedWordsOptions() => Templates = ["word(0)", "tag(0)", "tag(-1) & tag(+1)"];

    [Description("A word whose links are all less likely than this counts as dropped.")]
    [Range(0.0, 1)]
    public double LeastProbability { get; init; }
}

[JsonSerializable(typeof(DroppedWordsOptions))]
[JsonSerializable(typeof(ContextScores))]
internal sealed partial class DroppedWordsJson : JsonSerializerContext;

internal sealed class DroppedWordsEvents(double rate, double leastProbability) : IModelEvents
{
    public ExampleSet Examples { get; } = new(["kept", "dropped"]);

    public bool Wants(AlignedPair pair, SplitAssignment assignment) => assignment.IsInSample(rate);

    public void Collect(AlignedPair pair, SplitAssignment assignment)
    {
        Link[] sure = [.. pair.Links.Where((_, index) => pair.Alignment.Probabilities[index] >= leastProbability)];
        for (int word = 0; word < pair.Source.Length && Wants(pair, assignment); word++)
        {
            int outcome = sure.Any(link => link.Source == word) ? 0 : 1;
            Examples.Add(assignment.Split, new Example(pair.TaggedSource, Focus.Item(word), outcome));
        }
    }
}
