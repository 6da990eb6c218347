namespace MtPrep.Transfer.Placing;

/// <summary>Two edges with all that stands between them, or one lone edge, which is then both the first and the last.</summary>
internal sealed record Element(int FirstEdge, int LastEdge, List<Element> Children)
{
    /// <summary>The outermost elements of well-nested edges.</summary>
    public static List<Element> Nest(IReadOnlyList<Edge> edges)
    {
        List<Element> siblings = [];
        Stack<(int Edge, List<Element> Siblings)> open = [];
        for (int edge = 0; edge < edges.Count; edge++)
        {
            switch (edges[edge].Kind)
            {
                case EdgeKind.Opening:
                    open.Push((edge, siblings));
                    siblings = [];
                    break;
                case EdgeKind.Closing:
                    (int first, List<Element> outer) = open.Pop();
                    outer.Add(new Element(first, edge, siblings));
                    siblings = outer;
                    break;
                default:
                    siblings.Add(new Element(edge, edge, []));
                    break;
            }
        }

        return siblings;
    }
}
