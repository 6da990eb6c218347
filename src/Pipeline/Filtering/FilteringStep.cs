using MtPrep.Alignment.Model;
using MtPrep.Checks.Filtering;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.MaxEnt.Model;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Pipeline.Filtering;

/// <summary>Trains the filter that a model file carries, and with <c>cleaning.filter</c> → [ judge ].</summary>
internal sealed class FilteringStep(Work work, Cache cache, TaskRunner tasks)
{
    private const string Checkpoint = "filter";

    /// <summary>The classifier is null if the corpus is too small for one.</summary>
    public (Keyed<AlignedCorpus> Corpus, MaxEntModel? Classifier) Run(Keyed<AlignedCorpus> aligned, CleaningOptions cleaning)
    {
        (TrainingCorpus corpus, _, AlignmentModel aligner) = aligned.Value;
        var learnedKey = ContentKey.Of(aligned.Key, cleaning.Filter);
        MaxEntModel? classifier =
            cache.Find(Checkpoint, learnedKey, FilterFormat.Part.Read) ?? Train(aligner, corpus, learnedKey);
        if (!cleaning.Filter)
        {
            return (aligned, classifier);
        }

        if (classifier is null)
        {
            throw new InputException($"cleaning.filter: {FilterTrainer.TooFewPairs} Add pairs, or turn it off.");
        }

        var key = ContentKey.Of(aligned.Key, cleaning.FilterThreshold);
        var task = new FilterTask(corpus.Text, corpus.VerdictFiles, aligner, classifier, cleaning.FilterThreshold);
        ShardFiles verdicts = cache.Keep(tasks.Run(task, key, "filtering"));
        return (new(aligned.Value with { Corpus = corpus with { VerdictFiles = verdicts } }, key), classifier);
    }

    private MaxEntModel? Train(AlignmentModel aligner, TrainingCorpus corpus, ContentKey key) =>
        FilterTrainer.Train(aligner, corpus.SoundSample(FilterTrainer.SamplePairs), corpus.Text.Tokens, work) is { } classifier
            ? cache.Save(Checkpoint, key, FilterFormat.Part.Write, classifier)
            : null;
}
