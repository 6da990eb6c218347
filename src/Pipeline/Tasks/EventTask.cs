using MtPrep.Alignment.Decoding;
using MtPrep.Core.Workers;
using MtPrep.Models.Reordering;
using MtPrep.Models.WordSense;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline;

/// <summary>The share of pairs from which each kind of event is taken.</summary>
internal sealed record SampleRates(
    IReadOnlyList<string> Patterns,
    IReadOnlyList<double> Swaps,
    double Gaps,
    IReadOnlyDictionary<string, double> Words
)
{
    public SampleRates Only(bool senses, bool swaps, bool gaps) =>
        new(swaps ? Patterns : [], swaps ? Swaps : [], gaps ? Gaps : 0, senses ? Words : new Dictionary<string, double>());
}

/// <summary>
/// Tags a shard's sampled pairs and looks for events in them. An event is a place in a sentence, so the result holds the pairs that
/// have any, as <see cref="EventPairs"/>.
/// </summary>
internal sealed record EventTask(AlignedShards Shards, Tagger? Tagger, SampleRates Rates) : ShardTask(Shards.Text.Layout)
{
    public const int SourceLabel = 0;
    public const int TargetLabel = 1;

    internal override string Name => "events";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter step, Work work)
    {
        Func<int, AlignedBlock> read = Shards.Open(shard);
        ForBlocks(
            shard,
            number =>
            {
                AlignedBlock block = read(number);
                return (Source: EventPairs.Pack([.. OfSource(block)]), Target: EventPairs.Pack([.. OfTarget(block)]));
            },
            found =>
            {
                result.Add(SourceLabel, found.Source);
                result.Add(TargetLabel, found.Target);
            },
            step,
            work
        );
    }

    private IEnumerable<EventPair> OfSource(AlignedBlock block)
    {
        var swaps = new ReorderingEvents(Rates.Patterns, Rates.Swaps);
        for (int pair = 0; pair < block.Fates.Length; pair++)
        {
            if (block.Fates[pair].Lot is { } lot && (lot.IsAmong(Rates.Gaps) || swaps.Wants(lot)))
            {
                (Sentence source, PairAlignment alignment) = (block.Source(pair), block.Alignment(pair));
                var passage = Passage.Of(source).TaggedBy(Tagger);
                if (lot.IsAmong(Rates.Gaps) || swaps.Collect(passage, alignment.Links, lot))
                {
                    yield return new EventPair(source.Text, "", passage.Tags, alignment, lot);
                }
            }
        }
    }

    private IEnumerable<EventPair> OfTarget(AlignedBlock block)
    {
        (var senses, double highest) = (new WordSenseEvents(Rates.Words), Rates.Words.Values.DefaultIfEmpty().Max());
        for (int pair = 0; pair < block.Fates.Length; pair++)
        {
            if (
                block.Fates[pair].Lot is { } lot
                && lot.IsAmong(highest)
                && block.Target(pair) is var target
                && senses.Wants(target.Words, lot)
            )
            {
                yield return new EventPair(block.Text.Source(pair), target.Text, Tags: null, block.Alignment(pair), lot);
            }
        }
    }
}
