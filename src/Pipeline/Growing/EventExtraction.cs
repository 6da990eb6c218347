using MtPrep.Core.Hashing;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Execution.Memory;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Stages;
using MtPrep.Execution.Tasks;
using MtPrep.Models.Context.Kinds;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Growing;

/// <summary>[ tag | find the pairs that give events ] on each shard, and then their events, in order.</summary>
internal sealed class EventExtraction(Work work, TaskRunner tasks)
{
    /// <summary>The <paramref name="key"/> stands for the shards and the tagger.</summary>
    public ShardFiles FindPairs(AlignedShards shards, Tagger? tagger, IReadOnlyList<EventPlan> plans, ContentKey key)
    {
        foreach (EventPlan plan in plans)
        {
            key = ContentKey.Of(key, plan.Kind.Name, plan.Options, RateJson.Default.Write(plan.Rates));
        }

        return tasks.Run(new EventTask(shards, tagger?.WithOwnCaches(), plans), key, "extracting events");
    }

    /// <summary>The events of each of these plans, which are all for one side.</summary>
    public IModelEvents[] Collect(ShardFiles found, Side side, IEnumerable<EventPlan> plans, TokenRules tokens)
    {
        // The step before may have left a gigabyte of dead arrays, which the collector would otherwise keep beside the new ones.
        MemoryGuard.Trim();
        IModelEvents[] events = [.. plans.Select(plan => plan.NewEvents())];
        ProgressCounter progress = work.Begin("merging events", "pairs");
        void Add(EventPair[] pairs)
        {
            work.For(events.Length, kind => Array.ForEach(pairs, item => events[kind].Collect(item.Pair, item.Assignment)));
            progress.Advance(pairs.Length);
        }

        // Adding is the slower stage. Blocks that waited for it would only be copied by the collector.
        IEnumerable<byte[]> blocks = found.Sections<byte>((int)side);
        ChannelStages.Run(blocks, bytes => UnpackAndTokenize(bytes, side, tokens), Add, work, capacity: work.Threads);
        progress.Finish();
        return events;
    }

    /// <summary>Tokens are made on first use. Using them here has that done on all threads.</summary>
    private static EventPair[] UnpackAndTokenize(byte[] bytes, Side side, TokenRules tokens)
    {
        EventPair[] pairs = EventPairs.Unpack(new PartReader(bytes), tokens);
        foreach (EventPair item in pairs)
        {
            _ = item.Pair.TaggedSource;
            _ = side == Side.Target ? item.Pair.Target : null;
        }

        return pairs;
    }
}
