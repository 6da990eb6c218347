using System.Text.Json.Nodes;
using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Events;
using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Context.Kinds;

/// <summary>The side of a pair whose words a model's templates read.</summary>
internal enum Side
{
    Source,
    Target,
}

/// <summary>
/// One kind of model, as the pipeline sees it. The pipeline loops over the registered kinds and knows no more of them than this.
/// To add one, derive from <see cref="ModelKind{TOptions, TEvents, TModel, TScores}"/>, which gives each member its exact types.
/// </summary>
internal interface IModelKind
{
    /// <summary>Names its section of the configuration and of the metrics. Kinds that are alternatives share one.</summary>
    string Name { get; }

    /// <summary>Heads its section of the report.</summary>
    string Title { get; }

    /// <summary>What it decides, in a sentence for the configuration's reference.</summary>
    string Description { get; }

    Side Reads { get; }

    ContextOptions DefaultOptions { get; }

    /// <summary>The metrics by which a sweep compares its runs, each as <c>section.key</c>.</summary>
    IReadOnlyList<string> ComparedMetrics { get; }

    /// <summary>Stores its options for a task in another process.</summary>
    void WriteOptions(PartWriter writer, ContextOptions options);

    ContextOptions ReadOptions(PartReader reader);

    bool CanGrow(ContextOptions options, CorpusSurvey corpus);

    /// <summary>Each subject is sampled at a rate of its own, so that it gets about <c>max_events</c>.</summary>
    IReadOnlyList<EventCount> CountEvents(ContextOptions options, CorpusSurvey corpus);

    double EstimateBytes(ContextOptions options, IReadOnlyList<EventCount> counts, EventMemory memory);

    IModelEvents NewEvents(ContextOptions options, IReadOnlyList<SampleRate> rates);

    /// <exception cref="LearningException">The events are too few.</exception>
    IGrownModel Train(ContextOptions options, IModelEvents events, TrainingSetup setup);

    /// <summary>Reads what <see cref="IGrownModel.WriteCheckpoint"/> wrote.</summary>
    IGrownModel ReadCheckpoint(PartReader reader);

    /// <summary>The classifiers that a model file has of this kind.</summary>
    IEnumerable<ClassifierSummary> ClassifiersIn(ModelBundle file);
}

/// <summary>A trained model of some kind, with its scores on test events.</summary>
internal interface IGrownModel
{
    IModelKind Kind { get; }

    IEnumerable<Headline> Headlines { get; }

    void WriteCheckpoint(PartWriter writer);

    void AddTo(ModelBundle file);

    /// <summary>Adds its sections to <c>metrics.json</c>.</summary>
    void AddMetrics(JsonObject metrics, TestSet test);

    /// <summary>Its section of the report.</summary>
    Html Report(TestSet test);
}
