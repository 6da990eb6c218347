using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment.Model;
using MtPrep.Core.Hashing;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Execution.Memory;
using MtPrep.Execution.Merging;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Models.Context.Kinds;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Tagging.Taggers;

namespace MtPrep.Pipeline.Growing;

internal sealed partial record EvaluationOptions : OptionSet
{
    [Description("The share of pairs that decide when growth stops.")]
    [Range(0.001, 0.45)]
    public double HeldOut { get; init; } = 0.1;

    [Description("The share of pairs that the models are measured on.")]
    [Range(0.001, 0.45)]
    public double Test { get; init; } = 0.1;

    internal double Training => 1 - HeldOut - Test;
}

/// <summary>An aligned corpus in which each pair has its status.</summary>
internal sealed record SplitCorpus(
    TrainingCorpus Corpus,
    AlignmentModel Aligner,
    AlignedShards Shards,
    CorpusStatistics Statistics,
    double TrainingShare
)
{
    /// <summary>This many, spread evenly, give the figures to three digits.</summary>
    private const int MostTestPairs = 20_000;

    public EventMemory MemoryForEvents(MemoryBudget budget)
    {
        double sentenceWords = (double)Math.Max(Corpus.Source.Tokens, Corpus.Target.Tokens) / Corpus.PairCount;
        return new EventMemory(TrainingShare, sentenceWords, MemoryShares.ForEvents(budget, Corpus, Aligner));
    }

    public TestSet ReadTestSet(Tagger? tagger, Work work)
    {
        IEnumerable<long> sample = Shards.Where(status => status.IsForTesting).EveryNth(
            (Statistics.TestPairs / MostTestPairs) + 1
        );
        return new TestSet([.. Shards.PairsAt(sample, tagger)], Aligner, work);
    }
}

/// <summary>Drops pairs by their score, sets repeats aside, and splits the rest into training, held-out and test pairs.</summary>
internal sealed class SplittingStep(TaskRunner tasks)
{
    /// <summary>
    /// A pair with no links is not used: every gap would pass for a rift, and every word for untranslated. Nor is a repeat: it is
    /// no new evidence, and a formula said a thousand times would decide both the features and the scores.
    /// </summary>
    public Keyed<SplitCorpus> Run(Keyed<AlignedCorpus> aligned, double? minScore, EvaluationOptions shares)
    {
        (TrainingCorpus corpus, ShardFiles links, AlignmentModel aligner) = aligned.Value;
        var key = ContentKey.Of(aligned.Key, minScore, shares);
        var pairs = new JudgedPairs(corpus.Layout, corpus.Words, links, corpus.VerdictFiles, minScore);
        var repeats = Repeats.Find(new LinkedHashTask(pairs), key, tasks);
        ShardFiles statuses = tasks.RunLight(new StatusTask(pairs, repeats, shares), key, "assigning splits");
        var shards = new AlignedShards(corpus.Text, links, statuses);
        return new(new SplitCorpus(corpus, aligner, shards, StatusTask.SumStatistics(statuses), shares.Training), key);
    }
}
