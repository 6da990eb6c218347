using MtPrep.Text.Tokens;

namespace MtPrep.Transfer.Placing;

/// <summary>
/// Places all edges of a pair together, so that they nest as in the source. Each element's own best place decides the order of
/// siblings, none of which passes a fixed one, and one search then finds the best gaps in that order. If it
/// <paramref name="keepsFillers"/>, no word comes between elements that hold all the words around them in the source.
/// </summary>
internal sealed class Arrangement(PairLinks links, IReadOnlyList<Edge> edges, bool keepsFillers)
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
        Filler atEnd = AddInOrder(Element.Nest(edges), from: 0, to: links.Source.Text.Length, areOutermost: true);

        // The end of the line is one more edge, which says what may follow the last real one.
        var end = new Stretch(links.Target.Count, links.Target.Count);
        _order.Add(new OrderedEdge(edges.Count, Preference.PinnedTo(end, links.Target.Count + 1).Opening, atEnd));
        Filler KindOf(int fragment) => links.Target.IsSymbol(fragment) ? Filler.Punctuation : Filler.Words;
        int[] gaps = GapSearch.Run(_order, [.. Enumerable.Range(0, links.Target.Count).Select(KindOf)]);
        var certainties = new Certainty[edges.Count];
        foreach ((Element element, Preference preference) in _elements)
        {
            Certainty certainty = Judge(element, preference, new Stretch(gaps[element.FirstEdge], gaps[element.LastEdge]));
            certainties[element.FirstEdge] = certainty;
            certainties[element.LastEdge] = certainty;
        }

        EdgeAtGap Placed(OrderedEdge placed, OrderedEdge next) =>
            new(placed.Edge, gaps[placed.Edge], certainties[placed.Edge], TouchesNext: next.Before == Filler.Nothing);
        return [.. _order.Zip(_order.Skip(1), Placed)];
    }

    private Stretch SourceOf(Element element) => new(_sourceGaps[element.FirstEdge], _sourceGaps[element.LastEdge]);

    /// <summary>Adds the siblings between two offsets of the source, and returns what may follow the last.</summary>
    private Filler AddInOrder(List<Element> siblings, int from, int to, bool areOutermost)
    {
        List<Element> free = [];
        foreach (Element element in siblings)
        {
            if (element.IsFixed)
            {
                Filler before = AddByPreference(free, from, edges[element.FirstEdge].Offset, areOutermost);
                Add(element, PreferenceOf(element, areOutermost), before);
                (free, from) = ([], edges[element.LastEdge].Offset);
            }
            else
            {
                free.Add(element);
            }
        }

        return AddByPreference(free, from, to, areOutermost);
    }

    /// <summary>
    /// Adds siblings that may change places. Where they hold all the text, a point at either end stays there, as the properties
    /// of a word processor's run must.
    /// </summary>
    private Filler AddByPreference(List<Element> siblings, int from, int to, bool areOutermost)
    {
        Filler filler = keepsFillers ? FillerAround(siblings, from, to) : Filler.Words;
        float RankOf(Element element, Preference preference) =>
            filler != Filler.Words && edges[element.LastEdge].Offset == from ? float.NegativeInfinity
            : filler != Filler.Words && edges[element.FirstEdge].Offset == to ? float.PositiveInfinity
            : preference.Best().Middle;

        IEnumerable<(Element Element, Preference Preference)> ordered =
            siblings.Select(element => (element, PreferenceOf(element, areOutermost)));
        foreach ((Element element, Preference preference) in
            siblings.Count > 1 ? ordered.OrderBy(sibling => RankOf(sibling.Element, sibling.Preference)) : ordered)
        {
            Add(element, preference, filler);
        }

        return filler;
    }

    private void Add(Element element, Preference preference, Filler before)
    {
        _elements.Add((element, preference));
        Append(element.FirstEdge, preference.Opening, before);
        if (element.LastEdge != element.FirstEdge)
        {
            int firstInside = _order.Count;
            (int from, int to) = (edges[element.FirstEdge].Offset, edges[element.LastEdge].Offset);
            Filler atEnd = AddInOrder(element.Children, from, to, areOutermost: preference.IsPinned);
            Append(element.LastEdge, preference.Closing ?? preference.Opening, atEnd);
            KeepTextIn(element, firstInside);
        }
    }

    /// <summary>Spans that overlap must still share some text.</summary>
    private void Append(int edge, float[] scores, Filler before)
    {
        bool endsText = _order is [.., var last]
            && (edges[last.Edge].KindAt(last.Edge), edges[edge].KindAt(edge)) is (EdgeKind.Opening, EdgeKind.Closing)
            && _sourceGaps[last.Edge] < _sourceGaps[edge];
        _order.Add(new OrderedEdge(edge, scores, before, endsText));
    }

    /// <summary>What the source has between two offsets and outside these elements.</summary>
    private Filler FillerAround(List<Element> siblings, int from, int to)
    {
        IEnumerable<int> starts = siblings.Select(element => edges[element.LastEdge].Offset).Prepend(from);
        IEnumerable<int> ends = siblings.Select(element => edges[element.FirstEdge].Offset).Append(to);
        string outside = string.Concat(starts.Zip(ends, (start, end) => links.Source.Text[start..end]));
        bool holdText = siblings.Exists(element => !SourceOf(element).IsEmpty);
        return outside is "" ? Filler.Nothing
            : outside.All(Characters.IsSpace) ? Filler.Space
            : holdText && outside.All(c => Characters.IsSpace(c) || Punctuation.Trails($"{c}")) ? Filler.Punctuation
            : Filler.Words;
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

        Stretch source = SourceOf(element);
        int reach = source.IsEmpty ? PointReach : 0;
        bool isGuessed = !links.Attests(source.Widened(reach), place.Widened(reach));
        return new Certainty(preference.ProbabilityOf(place) * (isGuessed ? GuessDiscount : 1), isGuessed);
    }
}
