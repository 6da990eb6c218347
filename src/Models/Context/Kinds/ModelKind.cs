using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using MtPrep.Core.Storage;
using MtPrep.Models.Context.Drawing;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Context.Kinds;

/// <summary>An <see cref="IModelKind"/> in its own types.</summary>
/// <typeparam name="TOptions">Its section of the configuration.</typeparam>
/// <typeparam name="TEvents">What it gathers from the corpus.</typeparam>
/// <typeparam name="TModel">What the model file holds.</typeparam>
/// <typeparam name="TScores">What it measured on test events. A checkpoint keeps them as JSON.</typeparam>
internal abstract class ModelKind<TOptions, TEvents, TModel, TScores> : IModelKind
    where TOptions : ContextOptions, new()
    where TEvents : IModelEvents
    where TModel : class
{
    public abstract ModelPart<TModel> Part { get; }

    public virtual string Name => Part.Name;

    public abstract string Title { get; }

    public abstract string Description { get; }

    public abstract Side Reads { get; }

    public ContextOptions DefaultOptions => new TOptions();

    public abstract IReadOnlyList<string> ComparedMetrics { get; }

    /// <summary>A context that lists <typeparamref name="TOptions"/> and <typeparamref name="TScores"/>.</summary>
    protected abstract JsonSerializerContext Json { get; }

    void IModelKind.WriteOptions(PartWriter writer, ContextOptions options) => writer.String(Json.Write((TOptions)options));

    ContextOptions IModelKind.ReadOptions(PartReader reader) => Json.Read<TOptions>(reader.String());

    bool IModelKind.CanGrow(ContextOptions options, CorpusSurvey corpus) => CanGrow((TOptions)options, corpus);

    IReadOnlyList<EventCount> IModelKind.CountEvents(ContextOptions options, CorpusSurvey corpus) =>
        [.. CountEvents((TOptions)options, corpus)];

    double IModelKind.EstimateBytes(ContextOptions options, IReadOnlyList<EventCount> counts, EventMemory memory) =>
        EstimateBytes((TOptions)options, [.. counts.Select(count => count.Events)], memory);

    IModelEvents IModelKind.NewEvents(ContextOptions options, IReadOnlyList<SampleRate> rates) =>
        NewEvents((TOptions)options, rates);

    IGrownModel IModelKind.Train(ContextOptions options, IModelEvents events, TrainingSetup setup)
    {
        (TModel model, TScores scores) = Train((TOptions)options, (TEvents)events, setup);
        return new Grown(this, model, scores);
    }

    IGrownModel IModelKind.ReadCheckpoint(PartReader reader) =>
        new Grown(this, Part.Read(reader), Json.Read<TScores>(reader.String()));

    IEnumerable<ClassifierSummary> IModelKind.ClassifiersIn(ModelBundle file) =>
        file.Find(Part) is { } model ? Classifiers(model) : [];

    protected virtual bool CanGrow(TOptions options, CorpusSurvey corpus) => true;

    protected abstract IEnumerable<EventCount> CountEvents(TOptions options, CorpusSurvey corpus);

    protected abstract double EstimateBytes(TOptions options, long[] eventCounts, EventMemory memory);

    protected abstract TEvents NewEvents(TOptions options, IReadOnlyList<SampleRate> rates);

    protected abstract (TModel Model, TScores Scores) Train(TOptions options, TEvents events, TrainingSetup setup);

    protected abstract IEnumerable<ClassifierSummary> Classifiers(TModel model);

    protected abstract IEnumerable<Headline> Headlines(TModel model, TScores scores);

    protected abstract void AddMetrics(JsonObject metrics, TModel model, TScores scores, TestSet test);

    protected abstract Html Report(TModel model, TScores scores, TestSet test);

    private sealed class Grown(ModelKind<TOptions, TEvents, TModel, TScores> kind, TModel model, TScores scores) : IGrownModel
    {
        public IModelKind Kind => kind;

        public IEnumerable<Headline> Headlines => kind.Headlines(model, scores);

        public void WriteCheckpoint(PartWriter writer)
        {
            kind.Part.Write(writer, model);
            writer.String(kind.Json.Write(scores));
        }

        public void AddTo(ModelBundle file) => file.With(kind.Part, model);

        public void AddMetrics(JsonObject metrics, TestSet test) => kind.AddMetrics(metrics, model, scores, test);

        public Html Report(TestSet test) => kind.Report(model, scores, test);
    }
}
