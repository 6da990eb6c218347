using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;

namespace MtPrep.Alignment.Decoding;

/// <summary>A pair's links in order, the probability of each, and the pair's <see cref="PairInference.Score"/>.</summary>
internal sealed record PairAlignment(Link[] Links, float[] Probabilities, double Score)
{
    /// <summary>Links that came from elsewhere, with no probabilities of their own.</summary>
    public static PairAlignment Imported(Link[] links) => new(links, [.. links.Select(_ => 1f)], Score: 0);
}
