using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;

namespace MtPrep.Alignment.Decoding;

/// <summary>A pair's links in order, the probability of each, and the pair's <see cref="PairInference.Score"/>.</summary>
internal sealed record PairAlignment(Link[] Links, float[] Probabilities, double Score);
