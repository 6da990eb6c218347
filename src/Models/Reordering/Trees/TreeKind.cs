using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using MtPrep.Core.Storage;
using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Kinds;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>The paper's question, whether two words change places, asked of every pair of words in a sentence.</summary>
internal sealed class TreeKind : ReorderingKind<TreeEvents, TreeModel, OrderScores>
{
    public override ModelPart<TreeModel> Part => TreeFormat.Part;

    protected override JsonSerializerContext Json => TreeJson.Default;

    protected override bool CanGrow(ReorderingOptions options, CorpusSurvey corpus) => options.Method == ReorderingMethod.Tree;

    protected override IEnumerable<EventCount> CountEvents(ReorderingOptions options, CorpusSurvey corpus) =>
        [new EventCount("sentences", corpus.Pairs)];

    /// <summary>A sentence is held as its forms, words, tags and places.</summary>
    protected override double EstimateBytes(ReorderingOptions options, long[] eventCounts, EventMemory memory)
    {
        long sentences = eventCounts.Single();
        double words = memory.SentenceWords * Math.Min(sentences, options.MaxEvents);
        return memory.ToHold(options, sentences, 4 * memory.SentenceBytes) + TreeTrainer.BytesToGrow(options, words);
    }

    protected override TreeEvents NewEvents(ReorderingOptions options, IReadOnlyList<SampleRate> rates) =>
        new(rates.Single().Rate);

    protected override (TreeModel, OrderScores) Train(ReorderingOptions options, TreeEvents events, TrainingSetup setup)
    {
        TreeModel model = new TreeTrainer(options, events, setup.Attributes, setup.Work).Train();
        return (model, OrderScores.Measure(model, events.Test, setup.Work));
    }

    protected override IEnumerable<ClassifierSummary> Classifiers(TreeModel model) =>
        [new(Part.Name, model.Grown.Features.Length, model.Grown.Growth.Best.HeldOutBits, ["keep", "swap"])];

    protected override IEnumerable<Headline> Headlines(TreeModel model, OrderScores scores) =>
        [
            new Headline(
                Part.Name,
                "in order",
                scores.After.PairsInOrder,
                "the source as it is",
                scores.Before.PairsInOrder,
                model.Grown.Features.Length,
                scores.Sentences,
                "the share of word pairs that stand as their translations do"
            ),
        ];

    protected override void AddMetrics(JsonObject metrics, TreeModel model, OrderScores scores, TestSet test)
    {
        var section = new JsonObject
        {
            ["held_out_bits"] = Metrics.Round(model.Grown.Growth.Best.HeldOutBits),
            ["features"] = model.Grown.Features.Length,
            ["test_sentences"] = scores.Sentences,
        };
        scores.AddTo(section);
        metrics[Name] = section;
    }

    protected override Html Report(TreeModel model, OrderScores scores, TestSet test) => TreeReport.Draw(model, scores, test);
}
