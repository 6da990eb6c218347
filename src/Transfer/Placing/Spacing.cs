namespace MtPrep.Transfer.Placing;

/// <summary>Decides on which side of a gap's white space each edge stands.</summary>
internal static class Spacing
{
    public static Placement[] Apply(Fragments source, Fragments target, IReadOnlyList<Edge> edges, EdgeAtGap[] placed)
    {
        // An edge before the space takes along those that come earlier in its gap.
        var placements = new Placement[placed.Length];
        int lastOffset = target.Text.Length;
        for (int rank = placed.Length - 1; rank >= 0; rank--)
        {
            (int edge, int gap, Certainty certainty) = placed[rank];
            int offset = PrecedesSpace(edges[edge], source, target, gap) ? target.StartOfGap(gap) : target.EndOfGap(gap);
            lastOffset = Math.Min(lastOffset, offset);
            placements[rank] = new Placement(edge, lastOffset, certainty);
        }

        return placements;
    }

    /// <summary>
    /// As in the source. Where that has no space, an opening edge goes with the next word, and others with the last.
    /// </summary>
    private static bool PrecedesSpace(Edge edge, Fragments source, Fragments target, int gap)
    {
        bool startsLine = edge.Offset == 0 && gap == 0;
        bool endsLine = edge.Offset == source.Text.Length && gap == target.Count;
        if (startsLine || endsLine)
        {
            return startsLine;
        }

        int sourceGap = source.GapAt(edge.Offset);
        bool touchesPrevious = edge.Offset == source.StartOfGap(sourceGap);
        bool touchesNext = edge.Offset == source.EndOfGap(sourceGap);
        return touchesPrevious == touchesNext ? edge.Kind != EdgeKind.Opening : touchesPrevious;
    }
}
