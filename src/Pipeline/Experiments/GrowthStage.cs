using System.Text.Json;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Reordering;
using MtPrep.Models.Segmentation;
using MtPrep.Models.WordSense;

namespace MtPrep.Pipeline;

/// <summary>A model and its scores on test events.</summary>
internal sealed record Grown<TModel, TScores>(TModel Model, TScores Scores);

/// <summary>The three models; null for one that was not grown.</summary>
internal sealed record GrownModels(
    Grown<WordSenseModel, ContextScores[]>? WordSense,
    Grown<ReorderingModel, ReorderingScores[]>? Reordering,
    Grown<SegmentationModel, SegmentationScores>? Segmentation
);

/// <summary>
/// Grows the models that no checkpoint has: the source's two side by side, then the senses, so that their events are never all in
/// memory.
/// </summary>
internal sealed class GrowthStage(Work work, Checkpoints checkpoints, EventStage extraction, MemoryBudget budget)
{
    public GrownModels Run(Keyed<RunData> data, Annotators annotators)
    {
        var plan = EventPlan.For(data.Value, budget.ForEvents(data.Value.Corpus, data.Value.Aligned.Aligner), work.Monitor);
        string targetKey = Checkpoints.Key(data.Key, annotators.Target.Key),
            sourceKey = Checkpoints.Key(targetKey, annotators.Tagger.Key);
        var senses = new Slot<WordSenseModel, ContextScores[]>(checkpoints, Parts.WordSense, targetKey, plan.WordSense);
        var swaps = new Slot<ReorderingModel, ReorderingScores[]>(checkpoints, Parts.Reordering, sourceKey, plan.Reordering);
        var rifts = new Slot<SegmentationModel, SegmentationScores>(
            checkpoints,
            Parts.Segmentation,
            sourceKey,
            plan.Segmentation
        );
        if (senses.IsMissing || swaps.IsMissing || rifts.IsMissing)
        {
            FoundEvents found = extraction.Find(
                data.Value,
                plan.Rates.Only(senses.IsMissing, swaps.IsMissing, rifts.IsMissing),
                sourceKey
            );
            GrowOnSource(found);
            RunAll(() =>
                senses.Fill(() =>
                    WordSenseTrainer.Train(
                        extraction.OfTarget(found),
                        annotators.Target.Value,
                        plan.WordSense,
                        plan.WordsAtOnce,
                        work
                    )
                )
            );
            found.Files.Delete();
        }

        return new GrownModels(senses.Grown, swaps.Grown, rifts.Grown);

        void GrowOnSource(FoundEvents found)
        {
            SourceEvents events = extraction.OfSource(found, plan.Segmentation);
            RunAll(
                () =>
                    rifts.Fill(() =>
                        SegmentationTrainer.Train(events.Segmentation, annotators.Source.Value, plan.Segmentation, work)
                    ),
                () => swaps.Fill(() => ReorderingTrainer.Train(events.Reordering, annotators.Source.Value, plan.Reordering, work))
            );
        }
    }

    /// <summary>Tasks return their failures, so that the one reported does not depend on which thread came first.</summary>
    private void RunAll(params Func<InputException?>[] tasks)
    {
        if (work.Map(tasks, task => task()).FirstOrDefault(failure => failure is not null) is { } first)
        {
            throw first;
        }
    }

    /// <summary>One model, from its checkpoint or yet to be grown.</summary>
    private sealed class Slot<TModel, TScores>
        where TModel : class
    {
        private readonly Checkpoints _checkpoints;
        private readonly ModelPart<TModel> _part;
        private readonly string _key;

        public Slot(Checkpoints checkpoints, ModelPart<TModel> part, string inputsKey, ContextOptions options)
        {
            (_checkpoints, _part, _key) = (checkpoints, part, Checkpoints.Key(inputsKey, options));
            Grown = !options.Enabled
                ? null
                : checkpoints.Find(part.Name, _key, reader => new Grown<TModel, TScores>(
                    part.Read(reader),
                    JsonSerializer.Deserialize<TScores>(reader.String())!
                ));
            IsMissing = options.Enabled && Grown is null;
        }

        public Grown<TModel, TScores>? Grown { get; private set; }

        public bool IsMissing { get; }

        public InputException? Fill(Func<(TModel Model, TScores Scores)> train)
        {
            try
            {
                if (IsMissing && train() is var (model, scores))
                {
                    Grown = _checkpoints.Save(_part.Name, _key, Write, new Grown<TModel, TScores>(model, scores));
                }

                return null;
            }
            catch (LearningException error)
            {
                return new InputException(
                    $"cannot grow the {_part.Name} model: {error.Message}. Use a larger corpus, or set {_part.Name}.enabled: false.",
                    error
                );
            }
        }

        private void Write(PartWriter writer, Grown<TModel, TScores> grown)
        {
            _part.Write(writer, grown.Model);
            writer.String(JsonSerializer.Serialize(grown.Scores));
        }
    }
}
