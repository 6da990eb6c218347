using MtPrep.Alignment.Gold;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.MaxEnt.Events;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Pairs;
using MtPrep.Models.Reordering;
using MtPrep.Models.Reordering.Trees;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Tagging.Features;

namespace MtPrep.Pipeline.Growing;

/// <summary>
/// draft a tree model → [ reorder ] → align → [ restore the order ]. An aligner favours links that keep the order, so its links
/// understate how far words move. With the source nearly in the target's order, that bias helps.
/// </summary>
internal sealed class RealigningStep(Work work, Cache cache, TaskRunner tasks, AligningStep aligning, ScaleOptions scale)
{
    /// <summary>The corpus with its new links. Its aligner stays the first, which reads text in the source's own order.</summary>
    public Keyed<SplitCorpus> Run(
        Keyed<SplitCorpus> keyed,
        GoldPair[] gold,
        Annotators annotators,
        RunAlignmentOptions alignment
    )
    {
        SplitCorpus data = keyed.Value;
        ReorderingOptions options = OptionsOfDraft(data);
        var key = ContentKey.Of(keyed.Key, annotators.SourceClasses.Key, options);
        if (TryDraft(data, annotators.AttributesOf(Side.Source), options, key) is not { } draft)
        {
            return keyed;
        }

        TrainingCorpus corpus = data.Corpus;
        ShardFiles permuted = cache.Keep(
            tasks.Run(new PermuteTask(corpus.Layout, corpus.Words, draft), key, "reordering the corpus")
        );
        GoldPair[] permutedGold = Array.ConvertAll(gold, pair => pair.Reordered(PermuteTask.OrderOf(pair.Source.Words, draft)));
        Keyed<TrainingCorpus> permutedCorpus = new(corpus with { Words = permuted }, key);
        Keyed<AlignedCorpus> second = aligning.RunAgain(permutedCorpus, permutedGold, alignment);
        var relink = new RelinkTask(corpus.Layout, data.Shards.Links, permuted, second.Value.Links);
        ShardFiles links = cache.Keep(tasks.Run(relink, second.Key, "restoring the order"));
        return new(data with { Shards = data.Shards with { Links = links } }, second.Key);
    }

    /// <summary>They are fixed, so the runs of a sweep over the model's settings share one second alignment.</summary>
    private ReorderingOptions OptionsOfDraft(SplitCorpus data)
    {
        var options = new ReorderingOptions { Method = ReorderingMethod.Tree, MaxEvents = TreeTrainer.DraftSentences };
        var planner = new EventPlanner(Surveyor.Survey(data, tagger: null), data.MemoryForEvents(scale.Budget), monitor: null);
        return (ReorderingOptions)planner.Plan([new ModelRequest(new TreeKind(), options)]).Single().Options;
    }

    /// <summary>Null if the corpus is too small, which growing the model itself will report.</summary>
    private TreeModel? TryDraft(SplitCorpus data, WordAttributes attributes, ReorderingOptions options, ContentKey key)
    {
        TreeModel Draft() => new TreeTrainer(options, Sample(data, options.MaxEvents), attributes, work).Draft();
        try
        {
            return cache.GetOrAdd("reordering draft", key, TreeFormat.Part.Write, TreeFormat.Part.Read, Draft);
        }
        catch (LearningException)
        {
            return null;
        }
    }

    private TreeEvents Sample(SplitCorpus data, int sentences)
    {
        double rate = sentences / (data.TrainingShare * Math.Max(data.Statistics.UsedPairs, 1));
        bool IsSampled(PairStatus status) => status.IsUsed && !status.IsForTesting && status.Assignment.IsInSample(rate);
        IEnumerable<PairStatus> statuses = data.Shards.Statuses.Values<PairStatus>().Where(IsSampled);
        IEnumerable<AlignedPair> pairs = data.Shards.PairsAt(data.Shards.Where(IsSampled), tagger: null);
        var events = new TreeEvents(rate);
        foreach ((AlignedPair pair, PairStatus status) in pairs.Zip(statuses))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            events.Collect(pair, status.Assignment);
        }

        return events;
    }
}
