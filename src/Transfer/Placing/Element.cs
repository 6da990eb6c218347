namespace MtPrep.Transfer.Placing;

/// <summary>
/// Two edges with all that stands between them, or one edge alone, which is then both the first and the last. It is fixed among
/// its siblings if any edge in it is.
/// </summary>
internal sealed record Element(int FirstEdge, int LastEdge, List<Element> Children, bool IsFixed)
{
    /// <summary>What it holds, given the gap of each edge.</summary>
    public Stretch In(int[] gaps) => new(gaps[FirstEdge], gaps[LastEdge]);

    /// <summary>The outermost elements. The ends of a span that would not nest stand alone, and are fixed.</summary>
    public static List<Element> Nest(IReadOnlyList<Edge> edges)
    {
        HashSet<int> overlapping = Overlapping(edges);
        List<Element> siblings = [];
        Stack<List<Element>> outer = [];
        foreach ((int index, Edge edge) in edges.Index())
        {
            switch (overlapping.Contains(index) ? EdgeKind.Lone : edge.KindAt(index))
            {
                case EdgeKind.Opening:
                    outer.Push(siblings);
                    siblings = [];
                    break;
                case EdgeKind.Closing:
                    List<Element> children = siblings;
                    siblings = outer.Pop();
                    bool isFixed = edge.IsFixed || children.Exists(child => child.IsFixed);
                    siblings.Add(new Element(edge.Partner!.Value, index, children, isFixed));
                    break;
                default:
                    siblings.Add(new Element(index, index, [], edge.IsFixed || edge.Partner is not null));
                    break;
            }
        }

        return siblings;
    }

    /// <summary>Both edges of each span that opens inside another and closes after it.</summary>
    public static HashSet<int> Overlapping(IReadOnlyList<Edge> edges)
    {
        HashSet<int> overlapping = [];
        Stack<int> closings = [];
        foreach ((int index, Edge edge) in edges.Index())
        {
            if (closings.TryPeek(out int innermost) && innermost == index)
            {
                closings.Pop();
            }
            else if (edge.Partner is int closing && closing > index)
            {
                if (closings.Count > 0 && closing > innermost)
                {
                    overlapping.UnionWith([index, closing]);
                }
                else
                {
                    closings.Push(closing);
                }
            }
        }

        return overlapping;
    }
}
