using MtPrep.Alignment;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>The links of one shard, packed: the whole corpus's stay in memory during a run.</summary>
internal sealed record ShardLinks(Rows<PackedLink> Links, float[] Scores)
{
    public PairAlignment this[int pair]
    {
        get
        {
            ReadOnlySpan<PackedLink> packed = Links[pair];
            var alignment = new PairAlignment(new Link[packed.Length], new float[packed.Length], Scores[pair]);
            for (int k = 0; k < packed.Length; k++)
            {
                (alignment.Links[k], alignment.Probabilities[k]) = (
                    new Link(packed[k].Source, packed[k].Target),
                    (float)packed[k].Probability
                );
            }

            return alignment;
        }
    }

    public static ShardLinks Read(PartReader reader) =>
        new(new Rows<PackedLink>(reader.Array<PackedLink>(), reader.Array<int>()), reader.Array<float>());

    public void Write(PartWriter writer)
    {
        writer.Array<PackedLink>(Links.Values);
        writer.Array<int>(Links.Starts);
        writer.Array<float>(Scores);
    }

    public static ShardLinks Decode(Shard shard, LinkDecoder decoder)
    {
        var links = new RowsBuilder<PackedLink>();
        float[] scores = new float[shard.Count];
        for (int pair = 0; pair < shard.Count; pair++)
        {
            foreach (Link link in decoder.Align(shard.Source[pair], shard.Target[pair]).Links)
            {
                links.Add(new PackedLink((ushort)link.Source, (ushort)link.Target, (Half)decoder.Probability(link)));
            }

            links.EndRow();
            scores[pair] = (float)decoder.Score;
        }

        return new ShardLinks(links.Build(), scores);
    }
}

internal readonly record struct PackedLink(ushort Source, ushort Target, Half Probability);
