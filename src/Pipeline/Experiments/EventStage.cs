using System.Text.Json;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Models.Reordering;
using MtPrep.Models.Segmentation;
using MtPrep.Models.WordSense;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline;

/// <summary>The events of the two models that read the source.</summary>
internal sealed record SourceEvents(ReorderingEvents Reordering, SegmentationEvents Segmentation);

/// <summary>What an <see cref="EventTask"/> found on each shard.</summary>
internal sealed record FoundEvents(EventTask Task, ShardFiles Files);

/// <summary>[ tag | extract events ] on each shard, merged in order.</summary>
internal sealed class EventStage(Work work, TaskRunner tasks)
{
    public FoundEvents Find(RunData data, SampleRates rates, string key)
    {
        var task = new EventTask(data.Shards, data.Tagger, rates);
        return new FoundEvents(task, tasks.Run(task, Checkpoints.Key(key, JsonSerializer.Serialize(rates)), "extracting events"));
    }

    public SourceEvents OfSource(FoundEvents found, SegmentationOptions options) =>
        Merge(
            found,
            EventTask.SourceLabel,
            rates => new SourceEvents(
                new ReorderingEvents(rates.Patterns, rates.Swaps),
                new SegmentationEvents(options, rates.Gaps)
            ),
            (events, pair, parse) =>
            {
                Sentence sentence = parse(pair.Source);
                var source = new Passage(sentence.Forms, sentence.Words, pair.Tags);
                events.Reordering.Collect(source, pair.Alignment.Links, pair.Lot);
                events.Segmentation.Collect(sentence, source, pair.Alignment.Links, pair.Lot);
            },
            (all, more) =>
            {
                all.Reordering.Append(more.Reordering);
                all.Segmentation.Append(more.Segmentation);
            }
        );

    public WordSenseEvents OfTarget(FoundEvents found) =>
        Merge(
            found,
            EventTask.TargetLabel,
            rates => new WordSenseEvents(rates.Words),
            (events, pair, parse) =>
                events.Collect(parse(pair.Source).Words, WordSenseModel.Read(parse(pair.Target).Words), pair.Alignment, pair.Lot),
            (all, more) => all.Append(more)
        );

    private T Merge<T>(
        FoundEvents found,
        int label,
        Func<SampleRates, T> create,
        Action<T, EventPair, Func<string, Sentence>> collect,
        Action<T, T> append
    )
    {
        // The stage before may have left a gigabyte of dead arrays, which the collector would otherwise keep beside the new ones.
        MemoryGuard.Trim();
        T all = create(found.Task.Rates);
        Func<string, Sentence> parse = text => Sentence.Parse(text, found.Task.Shards.Text.Tokenized);
        ProgressCounter step = work.Begin("merging events", "pairs");
        Stages.Run(
            found.Files.Sections<byte>(label),
            bytes =>
            {
                (T events, EventPair[] pairs) = (create(found.Task.Rates), EventPairs.Unpack(new PartReader(bytes)));
                Array.ForEach(pairs, pair => collect(events, pair, parse));
                step.Advance(pairs.Length);
                return events;
            },
            events => append(all, events),
            work
        );
        step.Finish();
        return all;
    }
}
