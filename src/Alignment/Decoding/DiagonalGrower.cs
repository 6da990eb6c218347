using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Positions;

namespace MtPrep.Alignment.Decoding;

/// <summary>
/// Links unlinked words next to the links that there are, the likeliest first, on far less evidence than a link alone needs. A
/// phrase may take in any unlinked word at its edge, so such words fill a phrase table with insertions and deletions. One for
/// each thread.
/// </summary>
internal sealed class DiagonalGrower(PairInference inference)
{
    /// <summary>The share of the threshold that such a link needs.</summary>
    private const float ThresholdShare = 0.2f;

    private readonly bool[] _sourceLinked = new bool[Lattice.MaxWords];
    private readonly bool[] _targetLinked = new bool[Lattice.MaxWords];

    /// <summary>By their evidence when they were found, negated. It only falls as words are linked.</summary>
    private readonly PriorityQueue<Link, float> _candidates = new();

    public void Grow(List<Link> links, float threshold)
    {
        float least = ThresholdShare * threshold;
        Array.Clear(_sourceLinked, 0, inference.Source.Length);
        Array.Clear(_targetLinked, 0, inference.Target.Length);
        links.ForEach(MarkLinked);
        links.ForEach(link => OfferNeighbours(link, least));
        while (_candidates.TryDequeue(out Link link, out float priority))
        {
            if (Evidence(link) < -priority)
            {
                Offer(link, least);
            }
            else
            {
                links.Add(link);
                MarkLinked(link);
                OfferNeighbours(link, least);
            }
        }
    }

    private void MarkLinked(Link link)
    {
        _sourceLinked[link.Source] = true;
        _targetLinked[link.Target] = true;
    }

    /// <summary>A corner is offered only to two unlinked words, or it would tie two phrases together.</summary>
    private void OfferNeighbours(Link link, float least)
    {
        for (int source = Math.Max(link.Source - 1, 0); source < Math.Min(link.Source + 2, inference.Source.Length); source++)
        {
            for (int target = Math.Max(link.Target - 1, 0); target < Math.Min(link.Target + 2, inference.Target.Length); target++)
            {
                if (source == link.Source || target == link.Target || !(_sourceLinked[source] || _targetLinked[target]))
                {
                    Offer(new Link(source, target), least);
                }
            }
        }
    }

    private void Offer(Link link, float least)
    {
        float evidence = Evidence(link);
        if (evidence > least)
        {
            _candidates.Enqueue(link, -evidence);
        }
    }

    /// <summary>The sum, over the link's unlinked words, of the posterior in the direction that emits each.</summary>
    private float Evidence(Link link) =>
        (_sourceLinked[link.Source] ? 0 : inference.ReversePosterior[link.Source, link.Target])
        + (_targetLinked[link.Target] ? 0 : inference.ForwardPosterior[link.Source, link.Target]);
}
