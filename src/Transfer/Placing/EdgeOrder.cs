using MtPrep.Text.Tokens;

namespace MtPrep.Transfer.Placing;

/// <summary>
/// Decides the order of the edges in the translation, and what may stand between them. Siblings follow their own best places, but
/// none passes a fixed one.
/// </summary>
/// <param name="source">The source's text.</param>
/// <param name="edges">In the source's order.</param>
/// <param name="sourceGaps">Where each stands there.</param>
/// <param name="preferenceOf">Scores an element's places, given whether nothing around it moves.</param>
/// <param name="keepsFillers">Whether no word may come between elements that hold all the words around them.</param>
internal sealed class EdgeOrder(
    string source,
    IReadOnlyList<Edge> edges,
    int[] sourceGaps,
    Func<Element, bool, Preference> preferenceOf,
    bool keepsFillers
)
{
    public List<OrderedEdge> Edges { get; } = [];

    public List<(Element Element, Preference Preference)> Elements { get; } = [];

    /// <summary>Returns what may follow the last edge.</summary>
    public Filler AddAll() => AddInOrder(Element.Nest(edges), from: 0, to: source.Length, areOutermost: true);

    private static Filler Including(Filler most, ReadOnlySpan<char> text)
    {
        for (int at = 0; at < text.Length && most < Filler.Words; at++)
        {
            Filler kind = Characters.IsSpace(text[at]) ? Filler.Space
                : Punctuation.Trails(text[at].ToString()) ? Filler.Punctuation
                : Filler.Words;
            most = kind > most ? kind : most;
        }

        return most;
    }

    /// <summary>Adds the siblings between two offsets of the source, and returns what may follow the last.</summary>
    private Filler AddInOrder(List<Element> siblings, int from, int to, bool areOutermost)
    {
        List<Element> free = [];
        foreach (Element element in siblings)
        {
            if (element.IsFixed)
            {
                Filler before = AddByPreference(free, from, edges[element.FirstEdge].Offset, areOutermost);
                Add(element, preferenceOf(element, areOutermost), before);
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
            siblings.Select(element => (element, preferenceOf(element, areOutermost)));
        foreach ((Element element, Preference preference) in
            siblings.Count > 1 ? ordered.OrderBy(sibling => RankOf(sibling.Element, sibling.Preference)) : ordered)
        {
            Add(element, preference, filler);
        }

        return filler;
    }

    private void Add(Element element, Preference preference, Filler before)
    {
        Elements.Add((element, preference));
        Append(element.FirstEdge, preference.Opening, before);
        if (element.LastEdge != element.FirstEdge)
        {
            int firstInside = Edges.Count;
            (int from, int to) = (edges[element.FirstEdge].Offset, edges[element.LastEdge].Offset);
            Filler atEnd = AddInOrder(element.Children, from, to, areOutermost: preference.IsPinned);
            Append(element.LastEdge, preference.Closing ?? preference.Opening, atEnd);
            KeepTextIn(element, firstInside);
        }
    }

    /// <summary>Spans that overlap must still share some text.</summary>
    private void Append(int edge, float[] scores, Filler before)
    {
        bool endsText = Edges is [.., var last]
            && (edges[last.Edge].KindAt(last.Edge), edges[edge].KindAt(edge)) is (EdgeKind.Opening, EdgeKind.Closing)
            && sourceGaps[last.Edge] < sourceGaps[edge];
        Edges.Add(new OrderedEdge(edge, scores, before, endsText));
    }

    /// <summary>What the source has between two offsets and outside these elements.</summary>
    private Filler FillerAround(List<Element> siblings, int from, int to)
    {
        Filler most = Filler.Nothing;
        foreach (Element element in siblings)
        {
            most = Including(most, source.AsSpan(from..edges[element.FirstEdge].Offset));
            from = edges[element.LastEdge].Offset;
        }

        // A mark with no words beside it, as in <b>%</b>, may well be translated by a word.
        most = Including(most, source.AsSpan(from..to));
        return most == Filler.Punctuation && siblings.TrueForAll(element => element.In(sourceGaps).IsEmpty) ? Filler.Words : most;
    }

    /// <summary>An element that held text must not come out empty. A child that holds text sees to that by itself.</summary>
    private void KeepTextIn(Element element, int firstInside)
    {
        Stretch held = element.In(sourceGaps);
        if (!held.IsEmpty && element.Children.TrueForAll(child => child.In(sourceGaps).IsEmpty))
        {
            int afterText = Edges.FindIndex(firstInside, next => sourceGaps[next.Edge] > held.FirstGap);
            Edges[afterText] = Edges[afterText] with { FollowsText = true };
        }
    }
}
