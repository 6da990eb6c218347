namespace MtPrep.Transfer.Placing;

/// <summary>
/// Places all edges of a pair together, so that they nest as in the source. Each element's own best place decides the order of
/// siblings, unless it <paramref name="keepsOrder"/>, and one search then finds the best gaps in that order.
/// </summary>
internal sealed class Arrangement(PairLinks links, IReadOnlyList<Edge> edges, bool keepsOrder)
{
    /// <summary>How far from a point the words are whose links can vouch for its place.</summary>
    private const int PointReach = 2;

    /// <summary>A place that rests on word order alone is right about this much as often as its score says.</summary>
    private const float GuessDiscount = 0.7f;

    private readonly GapScorer _scorer = new(links);
    private readonly int[] _sourceGaps = [.. edges.Select(edge => links.Source.GapAt(edge.Offset))];
    private readonly List<(Element Element, Preference Preference)> _elements = [];

    /// <summary>The edges in the translation's order.</summary>
    private readonly List<OrderedEdge> _order = [];

    /// <summary>In the translation's order.</summary>
    public EdgeAtGap[] Find()
    {
        AddInOrder(Element.Nest(edges), areOutermost: true);
        int[] gaps = GapSearch.Run(_order);
        var certainties = new Certainty[edges.Count];
        foreach ((Element element, Preference preference) in _elements)
        {
            Certainty certainty = Judge(element, preference, new Stretch(gaps[element.FirstEdge], gaps[element.LastEdge]));
            certainties[element.FirstEdge] = certainty;
            certainties[element.LastEdge] = certainty;
        }

        return [.. _order.Select(next => new EdgeAtGap(next.Edge, gaps[next.Edge], certainties[next.Edge]))];
    }

    private Stretch SourceOf(Element element) => new(_sourceGaps[element.FirstEdge], _sourceGaps[element.LastEdge]);

    private void AddInOrder(List<Element> siblings, bool areOutermost)
    {
        IEnumerable<(Element Element, Preference Preference)> ordered =
            siblings.Select(element => (element, PreferenceOf(element, areOutermost)));
        if (!keepsOrder && siblings.Count > 1)
        {
            ordered = ordered.OrderBy(sibling => sibling.Preference.Best().Middle);
        }

        foreach ((Element element, Preference preference) in ordered)
        {
            _elements.Add((element, preference));
            _order.Add(new OrderedEdge(element.FirstEdge, preference.Opening));
            if (element.LastEdge != element.FirstEdge)
            {
                int firstInside = _order.Count;
                AddInOrder(element.Children, areOutermost: preference.IsPinned);
                _order.Add(new OrderedEdge(element.LastEdge, preference.Closing ?? preference.Opening));
                KeepTextIn(element, firstInside);
            }
        }
    }

    /// <summary>An element that held text must not come out empty. A child that holds text sees to that by itself.</summary>
    private void KeepTextIn(Element element, int firstInside)
    {
        Stretch source = SourceOf(element);
        if (!source.IsEmpty && element.Children.TrueForAll(child => SourceOf(child).IsEmpty))
        {
            int afterText = _order.FindIndex(firstInside, next => _sourceGaps[next.Edge] > source.FirstGap);
            _order[afterText] = _order[afterText] with { FollowsText = true };
        }
    }

    /// <summary>What stands at an end of the line, or around all of it, stays so unless it is in something that moves.</summary>
    private Preference PreferenceOf(Element element, bool isOutermost)
    {
        Stretch source = SourceOf(element);
        if (isOutermost && links.Source.IsEnd(source.FirstGap) && links.Source.IsEnd(source.LastGap))
        {
            int SameEnd(int sourceGap) => sourceGap == 0 ? 0 : links.Target.Count;
            return Preference.PinnedTo(new Stretch(SameEnd(source.FirstGap), SameEnd(source.LastGap)), links.Target.Count + 1);
        }

        return source.IsEmpty ? _scorer.ForPoint(edges[element.FirstEdge].Offset) : _scorer.ForSpan(source);
    }

    private Certainty Judge(Element element, Preference preference, Stretch place)
    {
        if (preference.IsPinned)
        {
            return Certainty.Full;
        }

        Stretch source = SourceOf(element);
        int reach = source.IsEmpty ? PointReach : 0;
        bool isGuessed = !links.Attests(source.Widened(reach), place.Widened(reach));
        return new Certainty(preference.ProbabilityOf(place) * (isGuessed ? GuessDiscount : 1), isGuessed);
    }
}
