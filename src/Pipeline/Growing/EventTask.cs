using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Models.Context.Kinds;
using MtPrep.Tagging.Taggers;

namespace MtPrep.Pipeline.Growing;

/// <summary>
/// Tags a shard's sampled pairs and looks for events in them. An event is a place in a sentence, so the result holds the pairs
/// that have any, as <see cref="EventPairs"/> labelled by side. It also holds the tags.
/// </summary>
internal sealed record EventTask(AlignedShards Shards, Tagger? Tagger, IReadOnlyList<EventPlan> Plans)
    : ShardTask(Shards.Text.Layout)
{
    internal override string Name => "events";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        BlockReader<AlignedBlock> read = Shards.Open(shard, Tagger);
        SideSampler[] samplers = [.. Plans.GroupBy(plan => plan.Kind.Reads).Select(side => new SideSampler(side.Key, [.. side]))];
        (int, PartWriter)[] Sample(int number)
        {
            AlignedBlock block = read(number);
            (int, PartWriter)[] samples = [.. samplers.Select(sampler => ((int)sampler.Side, sampler.Sample(block)))];
            return [.. samples, (AlignedShards.TagsLabel, block.PackTags())];
        }

        void Write((int, PartWriter)[] sections)
        {
            foreach ((int label, PartWriter content) in sections)
            {
                result.Add(label, content);
            }
        }

        ForBlocks(shard, Sample, Write, progress, work);
    }

    /// <summary>Picks the pairs that any model of one side wants.</summary>
    private sealed class SideSampler(Side side, EventPlan[] plans)
    {
        private readonly IModelEvents[] _events = [.. plans.Select(plan => plan.NewEvents())];
        private readonly double _highestRate = plans.SelectMany(plan => plan.Rates).DefaultIfEmpty().Max(rate => rate.Rate);

        public Side Side => side;

        public PartWriter Sample(AlignedBlock block)
        {
            IEnumerable<EventPair> wanted =
                from status in block.Statuses.Index()
                where status.Item.IsUsed && status.Item.Assignment.IsInSample(_highestRate)
                let pair = block[status.Index]
                where _events.Any(events => events.Wants(pair, status.Item.Assignment))
                select new EventPair(pair, status.Item.Assignment);
            return EventPairs.Pack([.. wanted], side);
        }
    }
}
