using MtPrep.Alignment;
using MtPrep.Reordering;
using MtPrep.Segmentation;
using MtPrep.Tagging;
using MtPrep.Text;
using MtPrep.WordSense;

namespace MtPrep.Pipeline;

/// <summary>The events of the three models; null for a model that is not grown.</summary>
internal sealed record CandideEvents(WordSenseEvents? WordSense, ReorderingEvents? Reordering, SegmentationEvents? Segmentation)
{
    public bool Wants(Lot lot) => WordSense is not null || Reordering is not null || Segmentation!.Wants(lot);

    public void Append(CandideEvents other)
    {
        WordSense?.Append(other.WordSense!);
        Reordering?.Append(other.Reordering!);
        Segmentation?.Append(other.Segmentation!);
    }
}

/// <summary>[ tag | extract events ] on each shard, merged in order.</summary>
internal sealed class EventStage(Work work)
{
    public CandideEvents Run(AlignedCorpus aligned, Lot?[][] lots, Tagger? tagger, ExperimentConfig config)
    {
        Corpus corpus = aligned.Corpus;
        double RateFor(long events, ContextOptions options) => options.MaxEvents / (config.Evaluation.Training * events);
        float[] topShares = Lexicon.TopShares(aligned.Aligner);
        Dictionary<string, double> senseRates = WordSenseTrainer.ChooseWords(corpus.Target, word => topShares[word], config.WordSense)
            .ToDictionary(word => word, word => corpus.Target.Words.Find(word) is >= 0 and int id ? RateFor(corpus.Target.Counts[id], config.WordSense) : 1);
        double gapRate = RateFor(Math.Max(corpus.Source.Counts.Sum() - corpus.PairCount, 1), config.Segmentation);
        CandideEvents NoEvents() => new(
            config.WordSense.Enabled ? new WordSenseEvents(senseRates) : null,
            config.Reordering.Enabled ? new ReorderingEvents(config.Reordering) : null,
            config.Segmentation.Enabled ? new SegmentationEvents(config.Segmentation, gapRate) : null);

        CandideEvents all = NoEvents();
        Step step = work.Begin("extracting events", "pairs", corpus.PairCount);
        Stages.Run(
            Enumerable.Range(0, corpus.Shards.Count),
            shard =>
            {
                CandideEvents events = NoEvents();
                Collect(aligned, shard, lots[shard], tagger, config, events);
                step.Advance(corpus.Shards[shard].Count);
                return events;
            },
            all.Append,
            work);
        step.Finish();
        return all;
    }

    private static void Collect(AlignedCorpus aligned, int shardIndex, Lot?[] lots, Tagger? tagger, ExperimentConfig config, CandideEvents events)
    {
        (Corpus corpus, Shard shard) = (aligned.Corpus, aligned.Corpus.Shards[shardIndex]);
        for (int pair = 0; pair < shard.Count; pair++)
        {
            if (lots[pair] is not { } lot || !events.Wants(lot))
            {
                continue;
            }

            PairAlignment alignment = aligned.Links[shardIndex][pair];
            var sentence = Sentence.Parse(shard.Text![pair].Source, config.Corpus.Tokenized);
            var source = Passage.Of(sentence, events is { Reordering: null, Segmentation: null } ? null : tagger);
            events.WordSense?.Collect(source.Words, WordSenseModel.Read(corpus.Target.Spell(shard.Target[pair])), alignment, lot);
            events.Reordering?.Collect(source, alignment.Links, lot);
            events.Segmentation?.Collect(sentence, source, alignment.Links, lot);
        }
    }
}
