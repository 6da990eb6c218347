using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Gold;

/// <summary>A pair, and the gold links between its tokens: source-target, from 0.</summary>
internal sealed record GoldPair(Sentence Source, Sentence Target, LinkLine Links)
{
    public static ErrorRate ErrorRateOf(IEnumerable<GoldPair> pairs, LinkDecoder decoder)
    {
        IEnumerable<Link> Align(GoldPair pair) => decoder.Align(pair.Source.Words, pair.Target.Words).Links.ToArray();
        return ErrorRate.Measure(pairs.Select(pair => (pair.Links, Align(pair))));
    }

    /// <summary>The pair with its source's tokens in this order.</summary>
    public GoldPair Reordered(int[] order)
    {
        List<Link> Move(List<Link> links) => links.ConvertAll(link => link with { Source = Array.IndexOf(order, link.Source) });
        var source = Sentence.Of(Array.ConvertAll(order, token => Source.Forms[token]), Source.Rules);
        return new GoldPair(source, Target, Links with { Sure = Move(Links.Sure), All = Move(Links.All) });
    }
}
