namespace MtPrep.Transfer.Placing;

/// <summary>
/// Places all edges of a pair together, so that they nest as in the source. Each element's own preference gives an
/// <see cref="EdgeOrder"/>, and one search then finds the best gaps in that order.
/// </summary>
internal sealed class Arrangement(PairLinks links, IReadOnlyList<Edge> edges, bool keepsFillers)
{
    /// <summary>How far from a point the words are whose links can vouch for its place.</summary>
    private const int PointReach = 2;

    /// <summary>A place that rests on word order alone is right about this much as often as its score says.</summary>
    private const float GuessDiscount = 0.7f;

    private readonly GapScorer _scorer = new(links);
    private readonly int[] _sourceGaps = [.. edges.Select(edge => links.Source.GapAt(edge.Offset))];

    /// <summary>In the translation's order.</summary>
    public EdgeAtGap[] Find()
    {
        var order = new EdgeOrder(links.Source.Text, edges, _sourceGaps, PreferenceOf, keepsFillers);
        Filler atEnd = order.AddAll();

        // The end of the line is one more edge, which says what may follow the last real one.
        var end = Preference.PinnedTo(new Stretch(links.Target.Count, links.Target.Count), links.Target.Count + 1);
        OrderedEdge[] ordered = [.. order.Edges, new(edges.Count, end.Opening, atEnd)];
        int[] gaps = GapSearch.Run(ordered, fragment => links.Target.IsSymbol(fragment) ? Filler.Punctuation : Filler.Words);
        var certainties = new Certainty[edges.Count];
        foreach ((Element element, Preference preference) in order.Elements)
        {
            Certainty certainty = Judge(element, preference, element.In(gaps));
            certainties[element.FirstEdge] = certainty;
            certainties[element.LastEdge] = certainty;
        }

        var placed = new EdgeAtGap[edges.Count];
        for (int rank = 0; rank < placed.Length; rank++)
        {
            int edge = ordered[rank].Edge;
            placed[rank] = new(edge, gaps[edge], certainties[edge], TouchesNext: ordered[rank + 1].Before == Filler.Nothing);
        }

        return placed;
    }

    /// <summary>What stands at an end of the line, or around all of it, stays so unless it is in something that moves.</summary>
    private Preference PreferenceOf(Element element, bool isOutermost)
    {
        Stretch source = element.In(_sourceGaps);
        if (element.FirstEdge == element.LastEdge && edges[element.FirstEdge].Partner is int partner)
        {
            return ForOverlapping(element.FirstEdge, partner);
        }

        if (isOutermost && links.Source.IsEnd(source.FirstGap) && links.Source.IsEnd(source.LastGap))
        {
            int SameEnd(int sourceGap) => sourceGap == 0 ? 0 : links.Target.Count;
            return Preference.PinnedTo(new Stretch(SameEnd(source.FirstGap), SameEnd(source.LastGap)), links.Target.Count + 1);
        }

        return !source.IsEmpty ? _scorer.ForSpan(source)
            : element.IsFixed ? _scorer.ForBoundary(source.FirstGap)
            : _scorer.ForPoint(edges[element.FirstEdge].Offset);
    }

    /// <summary>Each end of a span that overlaps another is a point, which prefers what it would as that span's end.</summary>
    private Preference ForOverlapping(int edge, int partner)
    {
        (int opening, int closing) = (Math.Min(edge, partner), Math.Max(edge, partner));
        Preference span = _scorer.ForSpan(new Stretch(_sourceGaps[opening], _sourceGaps[closing]));
        return new Preference(edge == opening ? span.Opening : span.Closing!, Closing: null);
    }

    private Certainty Judge(Element element, Preference preference, Stretch place)
    {
        if (preference.IsPinned)
        {
            return Certainty.Full;
        }

        Stretch source = element.In(_sourceGaps);
        int reach = source.IsEmpty ? PointReach : 0;
        bool isGuessed = !links.Attests(source.Widened(reach), place.Widened(reach));
        return new Certainty(preference.ProbabilityOf(place) * (isGuessed ? GuessDiscount : 1), isGuessed);
    }
}
