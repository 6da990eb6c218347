using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Text.Subwords;

namespace MtPrep.Pipeline.Aligning;

/// <summary>The pieces of a pair, and the <paramref name="Alignment"/> between them.</summary>
internal sealed record LinkedPieces(SentencePieces Source, SentencePieces Target, PairAlignment Alignment)
{
    /// <summary>Two pieces are linked if any tokens that they overlap are, with the highest of those probabilities.</summary>
    public static LinkedPieces From(SentencePieces source, SentencePieces target, PairAlignment tokens)
    {
        var best = new Dictionary<Link, float>(tokens.Links.Length);
        foreach ((Link linked, float probability) in tokens.Links.Zip(tokens.Probabilities))
        {
            (int Start, int End) sources = source.Of(linked.Source);
            (int Start, int End) targets = target.Of(linked.Target);
            for (int s = sources.Start; s < sources.End; s++)
            {
                for (int t = targets.Start; t < targets.End; t++)
                {
                    best[new Link(s, t)] = Math.Max(probability, best.GetValueOrDefault(new Link(s, t)));
                }
            }
        }

        Link[] links = [.. best.Keys];
        float[] probabilities = [.. best.Values];
        Array.Sort(links, probabilities);
        return new LinkedPieces(source, target, new PairAlignment(links, probabilities, tokens.Score));
    }
}
