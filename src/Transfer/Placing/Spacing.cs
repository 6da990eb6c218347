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
            (int edge, int gap, Certainty certainty, bool touchesNext) = placed[rank];
            bool precedesSpace = PrecedesSpace(edges[edge].Offset, edges[edge].KindAt(edge), source, target, gap);
            int offset = precedesSpace ? target.StartOfGap(gap) : target.EndOfGap(gap);
            lastOffset = touchesNext ? lastOffset : Math.Min(lastOffset, offset);
            placements[rank] = new Placement(edge, lastOffset, certainty);
        }

        return placements;
    }

    /// <summary>
    /// As in the source. Where that has no space, an opening edge goes with the next word, and others with the last.
    /// </summary>
    private static bool PrecedesSpace(int offset, EdgeKind kind, Fragments source, Fragments target, int gap)
    {
        bool startsLine = offset == 0 && gap == 0;
        bool endsLine = offset == source.Text.Length && gap == target.Count;
        if (startsLine || endsLine)
        {
            return startsLine;
        }

        int sourceGap = source.GapAt(offset);
        bool touchesPrevious = offset == source.StartOfGap(sourceGap);
        bool touchesNext = offset == source.EndOfGap(sourceGap);
        return touchesPrevious == touchesNext ? kind != EdgeKind.Opening : touchesPrevious;
    }
}
