using MtPrep.Alignment;
using MtPrep.Reordering;
using MtPrep.Segmentation;
using MtPrep.Tagging;
using MtPrep.Text;
using MtPrep.WordSense;

namespace MtPrep.Pipeline;

/// <summary>The events of the two models that read the source; null for one that is not wanted.</summary>
internal sealed record SourceEvents(ReorderingEvents? Reordering, SegmentationEvents? Segmentation);

/// <summary>[ tag | extract events ] on each shard, merged in order.</summary>
internal sealed class EventStage(Work work)
{
    public SourceEvents OfSource(RunData data, bool reordering, bool segmentation)
    {
        ExperimentConfig config = data.Config;
        double gapRate = SampleRate(data.Corpus.Source.Counts.Sum() - data.Corpus.PairCount, config.Segmentation, config);
        return Extract(
            data,
            () =>
                new SourceEvents(
                    reordering ? new ReorderingEvents(config.Reordering) : null,
                    segmentation ? new SegmentationEvents(config.Segmentation, gapRate) : null
                ),
            (events, shard, pair, alignment, lot) =>
            {
                if (events.Reordering is not null || events.Segmentation!.Wants(lot))
                {
                    var sentence = Sentence.Parse(shard.Text![pair].Source, config.Corpus.Tokenized);
                    var source = Passage.Of(sentence, data.Tagger);
                    events.Reordering?.Collect(source, alignment.Links, lot);
                    events.Segmentation?.Collect(sentence, source, alignment.Links, lot);
                }
            },
            (all, more) =>
            {
                all.Reordering?.Append(more.Reordering!);
                all.Segmentation?.Append(more.Segmentation!);
            }
        );
    }

    public WordSenseEvents OfTarget(RunData data)
    {
        (CorpusSide source, CorpusSide target, WordSenseOptions options) = (
            data.Corpus.Source,
            data.Corpus.Target,
            data.Config.WordSense
        );
        float[] topShares = Lexicon.TopShares(data.Aligned.Aligner);
        Dictionary<string, double> rates = WordSenseTrainer
            .ChooseWords(target, word => topShares[word], options)
            .ToDictionary(
                word => word,
                word => SampleRate(target.Words.Find(word) is >= 0 and int id ? target.Counts[id] : 0, options, data.Config)
            );
        return Extract(
            data,
            () => new WordSenseEvents(rates),
            (events, shard, pair, alignment, lot) =>
                events.Collect(
                    source.Spell(shard.Source[pair]),
                    WordSenseModel.Read(target.Spell(shard.Target[pair])),
                    alignment,
                    lot
                ),
            (all, more) => all.Append(more)
        );
    }

    /// <summary>The share of pairs that gives about the most events allowed, when all pairs would give <paramref name="events"/>.</summary>
    private static double SampleRate(long events, ContextOptions options, ExperimentConfig config) =>
        options.MaxEvents / (config.Evaluation.Training * Math.Max(events, 1));

    private T Extract<T>(RunData data, Func<T> create, Action<T, Shard, int, PairAlignment, Lot> collect, Action<T, T> append)
    {
        // The stage before may have left a gigabyte of dead arrays, which the collector would otherwise keep beside the new ones.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        T all = create();
        Step step = work.Begin("extracting events", "pairs", data.Corpus.PairCount);
        Stages.Run(
            data.Corpus.Shards.Index(),
            shard =>
            {
                T events = create();
                for (int pair = 0; pair < shard.Item.Count; pair++)
                {
                    if (data.Lots[shard.Index][pair] is { } lot)
                    {
                        collect(events, shard.Item, pair, data.Aligned.Links[shard.Index][pair], lot);
                    }
                }

                step.Advance(shard.Item.Count);
                return events;
            },
            events => append(all, events),
            work
        );
        step.Finish();
        return all;
    }
}
