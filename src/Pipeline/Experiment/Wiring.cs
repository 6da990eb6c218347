using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Storage;
using MtPrep.Checks.Filtering;
using MtPrep.Core.Workers;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Merging;
using MtPrep.Execution.Tasks;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Segmentation;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Filtering;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Printing;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.SentencePairing;
using MtPrep.Tagging.Storage;

namespace MtPrep.Pipeline.Experiment;

/// <summary>Puts the steps together, for a cache and an executor.</summary>
internal static class Wiring
{
    /// <summary>Without a <paramref name="cluster"/>, tasks run in this process.</summary>
    public static ServiceProvider Compose(
        Cache cache,
        ScaleOptions scale,
        Work work,
        CorpusExtensions? extensions = null,
        IExecutor? cluster = null
    )
    {
        Work withinBudget = scale.Budget.Fit(work);
        return new ServiceCollection()
            .AddSingleton(withinBudget)
            .AddSingleton(cache)
            .AddSingleton(scale)
            .AddSingleton(extensions ?? CorpusExtensions.None)
            .AddSingleton(cluster ?? new LocalExecutor(withinBudget))
            .AddSingleton<TaskRunner>()
            .AddSingleton<SideInputs>()
            .AddSingleton<Joiner>()
            .AddSingleton<SharedReading>()
            .AddSingleton<ReadingStep>()
            .AddSingleton<ScreeningStep>()
            .AddSingleton<CorpusStep>()
            .AddSingleton<PairingStep>()
            .AddSingleton<AlignerTraining>()
            .AddSingleton<AlignerLearning>()
            .AddSingleton<AligningStep>()
            .AddSingleton<FilteringStep>()
            .AddSingleton<HoldingOutStep>()
            .AddSingleton<SplittingStep>()
            .AddSingleton<AnnotatingStep>()
            .AddSingleton<RealigningStep>()
            .AddSingleton<EventExtraction>()
            .AddSingleton<GrowingStep>()
            .AddSingleton<ApplyingStep>()
            .AddSingleton<ExperimentSteps>()
            .BuildServiceProvider();
    }

    /// <summary>The tasks that a cluster can be given, and the models that travel with them.</summary>
    public static TaskFormat TaskFormatFor(IReadOnlyList<IModelKind> kinds, Work work) =>
        new TaskFormat(Build.KeyOf(kinds), TaskJson.Default)
            .WithTask<LineCountTask>()
            .WithTask<ReadTask>()
            .WithTask<PairingTask>()
            .WithTask<EncodeTask>()
            .WithTask<ScreenTask>()
            .WithTask<KeptHashTask>()
            .WithTask<RepeatTask>()
            .WithTask<DuplicateTask>()
            .WithTask<CountTask>()
            .WithTask<DecodeTask>()
            .WithTask<PrintTask>()
            .WithTask<FilterTask>()
            .WithTask<HoldOutTask>()
            .WithTask<LinkedHashTask>()
            .WithTask<StatusTask>()
            .WithTask<PermuteTask>()
            .WithTask<RelinkTask>()
            .WithTask<EventTask>()
            .WithTask<ApplyTask>()
            .WithTask<JoinTask>()
            .WithAttachment(AlignerFormat.Write, AlignerFormat.Read)
            .WithAttachment(AlignerFormat.WriteModel, reader => AlignerFormat.ReadModel(reader, work))
            .WithAttachment(FilterFormat.Part.Write, FilterFormat.Part.Read)
            .WithAttachment(EventPlan.Write, reader => EventPlan.Read(reader, kinds))
            .WithAttachment(TaggerFormat.Part.Write, TaggerFormat.Part.Read)
            .WithAttachment(Reorderers.Write, Reorderers.Read)
            .WithAttachment(SegmentationFormat.Part.Write, SegmentationFormat.Part.Read);
}
