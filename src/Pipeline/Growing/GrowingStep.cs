using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Memory;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.MaxEnt.Events;
using MtPrep.Models.Context.Kinds;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Growing;

/// <summary>
/// Grows the models that the cache does not have: those of the source side by side, and then those of the target, so that their
/// events are never all in memory.
/// </summary>
internal sealed class GrowingStep(Work work, Cache cache, EventExtraction extraction, ScaleOptions scale)
{
    /// <summary>Also returns the files of events if it made any. They hold tags, and are for the caller to delete.</summary>
    public (IGrownModel[] Models, ShardFiles? Events) Run(
        Keyed<SplitCorpus> keyed,
        Annotators annotators,
        IEnumerable<ModelRequest> requests
    )
    {
        using IDisposable guard = MemoryGuard.TrimWhenLarge();
        SplitCorpus data = keyed.Value;
        Tagger? tagger = annotators.Tagger.Value;
        EventMemory memory = data.MemoryForEvents(scale.Budget);
        EventPlan[] plans = new EventPlanner(Surveyor.Survey(data, tagger), memory, work.Monitor).Plan(requests);
        Job[] jobs = [.. plans.Select(plan => Start(plan, ContentKey.Of(keyed.Key, annotators.KeyOf(plan.Kind.Reads))))];

        Job[] missing = [.. jobs.Where(job => job.Model is null)];
        ShardFiles? pairs = null;
        if (missing.Length > 0)
        {
            var key = ContentKey.Of(keyed.Key, annotators.Tagger.Key);
            pairs = extraction.FindPairs(data.Shards, tagger, [.. missing.Select(job => job.Plan)], key);
            foreach (IGrouping<Side, Job> side in missing.GroupBy(job => job.Plan.Kind.Reads).OrderBy(side => side.Key))
            {
                var setup = new TrainingSetup(annotators.AttributesOf(side.Key), memory, work);
                GrowSideBySide(side, pairs, data.Corpus.Text.Tokens, setup);
            }
        }

        return ([.. jobs.Select(job => job.Model!)], pairs);
    }

    private Job Start(EventPlan plan, ContentKey inputs)
    {
        var key = ContentKey.Of(inputs, plan.Options);
        return new Job(plan, key) { Model = cache.Find(plan.Kind.Name, key, plan.Kind.ReadCheckpoint) };
    }

    /// <summary>Failures are returned, so that the one reported does not depend on which thread came first.</summary>
    private void GrowSideBySide(IGrouping<Side, Job> jobs, ShardFiles pairs, TokenRules tokens, TrainingSetup setup)
    {
        Collect(jobs, pairs, tokens);
        InputException?[] failures = work.Map([.. jobs], job => TryGrow(job, setup));
        if (failures.FirstOrDefault(failure => failure is not null) is { } first)
        {
            throw first;
        }
    }

    private void Collect(IGrouping<Side, Job> jobs, ShardFiles pairs, TokenRules tokens)
    {
        IModelEvents[] collected = extraction.Collect(pairs, jobs.Key, jobs.Select(job => job.Plan), tokens);
        foreach ((Job job, IModelEvents events) in jobs.Zip(collected))
        {
            job.Events = events;
        }
    }

    private InputException? TryGrow(Job job, TrainingSetup setup)
    {
        string name = job.Plan.Kind.Name;
        try
        {
            IGrownModel model = job.Plan.Kind.Train(job.Plan.Options, job.Events!, setup);
            job.Events = null;
            job.Model = cache.Save(name, job.Key, (writer, grown) => grown.WriteCheckpoint(writer), model);
            return null;
        }
        catch (LearningException error)
        {
            string remedy = $"Use a larger corpus, or set {name}.enabled: false.";
            return new InputException($"cannot grow the {name} model: {error.Message}. {remedy}", error);
        }
    }

    /// <summary>One model, from the cache or yet to be grown.</summary>
    private sealed record Job(EventPlan Plan, ContentKey Key)
    {
        /// <summary>They go as soon as the model has grown, to leave room for those that still grow.</summary>
        public IModelEvents? Events { get; set; }

        public IGrownModel? Model { get; set; }
    }
}
