using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Core.Buffers;
using MtPrep.Execution.Shards;

namespace MtPrep.Pipeline.Aligning;

internal readonly record struct PackedLink(ushort Source, ushort Target, Half Probability)
{
    public static PackedLink From(Link link, float probability) =>
        new((ushort)link.Source, (ushort)link.Target, (Half)probability);
}

/// <summary>What a merge needs to know of a pair's links. It is stored apart, so that the merge need not read them.</summary>
internal readonly record struct LinkSummary(float Score, int Links);

/// <summary>The links of one block, packed.</summary>
internal sealed record BlockLinks(Rows<PackedLink> Links, float[] Scores)
{
    public const int SummariesLabel = 0;

    private const int LinksLabel = 1;

    public PairAlignment this[int pair]
    {
        get
        {
            ReadOnlySpan<PackedLink> packed = Links[pair];
            var alignment = new PairAlignment(new Link[packed.Length], new float[packed.Length], Scores[pair]);
            for (int k = 0; k < packed.Length; k++)
            {
                alignment.Links[k] = new Link(packed[k].Source, packed[k].Target);
                alignment.Probabilities[k] = (float)packed[k].Probability;
            }

            return alignment;
        }
    }

    public static BlockReader<BlockLinks> Open(ShardFiles files, int shard)
    {
        SectionFile file = files.Open(shard);
        return block => Read(file, block);
    }

    public static BlockLinks Decode(ProfiledBlock block, LinkDecoder decoder)
    {
        var links = new RowsBuilder<PackedLink>();
        float[] scores = new float[block.Count];
        for (int pair = 0; pair < block.Count; pair++)
        {
            foreach (Link link in decoder.Align(block, pair).Links)
            {
                links.Add(PackedLink.From(link, decoder.Probability(link)));
            }

            links.EndRow();
            scores[pair] = (float)decoder.Score;
        }

        return new BlockLinks(links.Build(), scores);
    }

    public void AddTo(SectionWriter shard)
    {
        shard.Add<PackedLink>(LinksLabel, Links.Values);
        shard.Add<LinkSummary>(SummariesLabel, [.. Scores.Select((score, pair) => new LinkSummary(score, Links[pair].Length))]);
    }

    private static BlockLinks Read(SectionFile shard, int block)
    {
        LinkSummary[] summaries = shard.Read<LinkSummary>(SummariesLabel, block);
        int[] starts = new int[summaries.Length + 1];
        for (int pair = 0; pair < summaries.Length; pair++)
        {
            starts[pair + 1] = starts[pair] + summaries[pair].Links;
        }

        return new(
            new Rows<PackedLink>(shard.Read<PackedLink>(LinksLabel, block), starts),
            Array.ConvertAll(summaries, pair => pair.Score)
        );
    }
}
