using MtPrep.Alignment.Links;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Text.Subwords;

namespace MtPrep.Alignment.Decoding;

/// <summary>The pieces of a pair, and the <paramref name="Alignment"/> between them.</summary>
internal sealed record LinkedPieces(SentencePieces Source, SentencePieces Target, PairAlignment Alignment)
{
    /// <summary>Two linked tokens of n pieces each make n² links, and a token of encoded data can be a whole line.</summary>
    private const int MostLinks = 1_000_000;

    /// <summary>Whether the pair has no links because it would have too many.</summary>
    public bool HasTooMany { get; private init; }

    /// <summary>Two pieces are linked if any tokens that they overlap are, with the highest of those probabilities.</summary>
    public static LinkedPieces From(SentencePieces source, SentencePieces target, PairAlignment tokens)
    {
        if (tokens.Links.Sum(link => (long)source.CountOf(link.Source) * target.CountOf(link.Target)) > MostLinks)
        {
            return new LinkedPieces(source, target, new PairAlignment([], [], tokens.Score)) { HasTooMany = true };
        }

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

    public static void WarnOfTooMany(Location location, IMonitor monitor) =>
        monitor.Warn($"{location}: its tokens are so long that their pieces would have over {MostLinks} links. It gets none.");
}
