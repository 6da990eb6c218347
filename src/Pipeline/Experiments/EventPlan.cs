using MtPrep.Alignment.Tables;
using MtPrep.Core.Workers;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Reordering;
using MtPrep.Models.Segmentation;
using MtPrep.Models.WordSense;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Corpora;

namespace MtPrep.Pipeline;

/// <summary>
/// How many events each model gets: its options with <c>max_events</c> fitted to the memory, and the rates that give them.
/// </summary>
internal sealed record EventPlan(
    WordSenseOptions WordSense,
    ReorderingOptions Reordering,
    SegmentationOptions Segmentation,
    SampleRates Rates,
    int WordsAtOnce
)
{
    /// <summary>How many pairs are tagged to tell how common each reordering pattern is.</summary>
    private const int TrialPairs = 2000;

    /// <summary>The two source models grow side by side, and the senses after them.</summary>
    public static EventPlan For(RunData data, long? bytes, IMonitor monitor)
    {
        (ExperimentConfig config, Corpus corpus) = (data.Config, data.Corpus);
        config = data.Tagger is null ? config with { Reordering = config.Reordering with { Enabled = false } } : config;
        var memory = new EventMemory(
            config.Evaluation.Training,
            (double)Math.Max(corpus.Source.Tokens, corpus.Target.Tokens) / corpus.PairCount
        );
        long gaps = config.Segmentation.Enabled ? corpus.Source.Tokens - corpus.PairCount : 0;
        long[] matches = config.Reordering.Enabled ? EstimateMatches(data) : [];
        (string Word, long Uses)[] words = config.WordSense.Enabled ? ChooseWords(data) : [];
        long[] uses = [.. words.Select(word => word.Uses)];

        double sourceShare = LargestShare(bytes, share =>
            memory.OfGaps(Scaled(config.Segmentation, share), gaps) + memory.OfSwaps(Scaled(config.Reordering, share), matches)
        );
        double senseShare = LargestShare(bytes, share =>
            memory.OfSenses(Scaled(config.WordSense, share), uses, EventMemory.LeastWordsAtOnce)
        );
        (SegmentationOptions rifts, ReorderingOptions swaps, WordSenseOptions senses) = (
            Scaled(config.Segmentation, sourceShare),
            Scaled(config.Reordering, sourceShare),
            Scaled(config.WordSense, senseShare)
        );
        if (Math.Min(sourceShare, senseShare) < 1)
        {
            monitor.Note(
                $"The memory budget has room for max_events of {senses.MaxEvents:N0} for word_sense, "
                    + $"{swaps.MaxEvents:N0} for reordering and {rifts.MaxEvents:N0} for segmentation."
            );
        }

        // The share of pairs that gives about the most events allowed.
        double Rate(ContextOptions options, long events) =>
            options.MaxEvents / (config.Evaluation.Training * Math.Max(events, 1));
        var rates = new SampleRates(
            swaps.Patterns,
            [.. matches.Select(count => Rate(swaps, count))],
            Rate(rifts, gaps),
            words.ToDictionary(word => word.Word, word => Rate(senses, word.Uses))
        );
        int atOnce = Enumerable
            .Range(1, uses.Length)
            .TakeWhile(count => bytes is null || memory.OfSenses(senses, uses, count) <= bytes)
            .LastOrDefault(1);
        return new EventPlan(senses, swaps, rifts, rates, atOnce);
    }

    private static T Scaled<T>(T options, double share)
        where T : ContextOptions =>
        (T)(
            (ContextOptions)options with
            {
                MaxEvents = Math.Max((int)(options.MaxEvents * share), ContextLearner.MinTrainingEvents),
            }
        );

    /// <summary>The largest of 1, 0.95, 0.95², … whose cost fits.</summary>
    private static double LargestShare(long? bytes, Func<double, double> cost)
    {
        double share = 1;
        while (cost(share) > bytes && share * int.MaxValue > 1)
        {
            share *= 0.95;
        }

        return share;
    }

    private static (string Word, long Uses)[] ChooseWords(RunData data)
    {
        (CorpusSide target, float[] topShares) = (data.Corpus.Target, Lexicon.TopShares(data.Aligned.Aligner));
        return
        [
            .. WordSenseTrainer
                .ChooseWords(target, word => topShares[word], data.Config.WordSense)
                .Select(word => (word, target.Words.Find(word) is >= 0 and int id ? target.Counts[id] : 0)),
        ];
    }

    /// <summary>The events of each pattern in the whole corpus, from pairs spread evenly over it.</summary>
    private static long[] EstimateMatches(RunData data)
    {
        (IReadOnlyList<string> patterns, long pairs) = (data.Config.Reordering.Patterns, data.Corpus.PairCount);
        var events = new ReorderingEvents(patterns, [.. patterns.Select(_ => 1.0)]);
        var cursor = new BlockCursor<AlignedBlock>(data.Corpus.Layout, data.Shards.Open);
        int tried = (int)Math.Min(pairs, TrialPairs);
        foreach ((AlignedBlock block, int pair) in Enumerable.Range(0, tried).Select(k => cursor.Find(k * pairs / tried)))
        {
            if (block.Fates[pair].Lot is { } lot)
            {
                events.Collect(
                    Passage.Of(block.Source(pair)).TaggedBy(data.Tagger),
                    block.Alignment(pair).Links,
                    lot with
                    {
                        Part = Part.Training,
                    }
                );
            }
        }

        // One more is counted, since a pattern that the trial missed may still be common enough to fill the memory.
        return [.. events.ByPattern.Select(pattern => (pattern.Examples[Part.Training].Count + 1) * pairs / tried)];
    }
}
