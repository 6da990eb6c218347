using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment.Model;
using MtPrep.Core.Hashing;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Memory;
using MtPrep.Execution.Shards;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Pairs;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Corpora;

namespace MtPrep.Pipeline.Growing;

internal sealed record EvaluationOptions : OptionSet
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
internal sealed class SplittingStep(Work work, Cache cache)
{
    /// <summary>
    /// A pair with no links is not used: every gap would pass for a rift, and every word for untranslated. Nor is a repeat: it is
    /// no new evidence, and a formula said a thousand times would decide both the features and the scores.
    /// </summary>
    public Keyed<SplitCorpus> Run(Keyed<AlignedCorpus> aligned, double? minScore, EvaluationOptions shares)
    {
        (TrainingCorpus corpus, ShardFiles links, AlignmentModel aligner) = aligned.Value;
        ProgressCounter progress = work.Begin("assigning splits", "pairs", corpus.PairCount);
        IEnumerable<JudgedPair> pairs = Judge(aligned.Value, minScore);
        IEnumerable<ulong?> hashes = pairs.Select(pair => pair.HasLinks ? pair.Words.Hash : (ulong?)null);
        PairSet repeats = Repeats.Find(hashes, corpus.PairCount, cache.ScratchPath("hashes"), work);

        var statistics = new CorpusStatistics();
        PairStatus Decide(long number, JudgedPair pair)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var assignment = SplitAssignment.From(pair.Words.Hash, shares.HeldOut, shares.Test);
            var status = new PairStatus(pair.Verdict, IsUsed: pair.HasLinks && !repeats.Contains(number), assignment);
            statistics.Count(number, status, pair.Words, pair.Links.Score);
            return status;
        }

        var key = ContentKey.Of(aligned.Key, minScore, shares);
        ShardFiles statuses = cache.ShardsOf("statuses", key, corpus.Layout);
        statuses.WriteValues(corpus.Layout, pairs.Numbered().Select(pair => Decide(pair.Number, pair.Item)));
        progress.Advance(corpus.PairCount);
        progress.Finish();
        var shards = new AlignedShards(corpus.Text, links, statuses);
        return new(new SplitCorpus(corpus, aligner, shards, statistics, shares.Training), key);
    }

    private static IEnumerable<JudgedPair> Judge(AlignedCorpus aligned, double? minScore)
    {
        IEnumerable<LinkSummary> allLinks = aligned.Links.Values<LinkSummary>(BlockLinks.SummariesLabel);
        foreach (var (words, links, verdict) in aligned.Corpus.Summaries.Zip(allLinks, aligned.Corpus.Verdicts))
        {
            bool scoresTooLow = verdict == CleaningVerdict.Kept && links.Score < minScore;
            yield return new JudgedPair(words, links, scoresTooLow ? CleaningVerdict.LowScore : verdict);
        }
    }

    private readonly record struct JudgedPair(PairSummary Words, LinkSummary Links, CleaningVerdict Verdict)
    {
        public bool HasLinks => Links.Links > 0 && Verdict == CleaningVerdict.Kept;
    }
}
