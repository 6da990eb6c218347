namespace MtPrep.Alignment.Sentences;

/// <summary>Chooses where a pass searches.</summary>
internal static class Bands
{
    private const int Margin = 2;

    /// <summary>
    /// For the first pass, whose anchors are few and may be wrong. A long text gets a narrower band, to bound memory.
    /// </summary>
    public static Band Wide(TextRange text, Node[] anchors)
    {
        int width = Math.Clamp(600_000 / (text.SourceCount + text.TargetCount + 1), 20, 100);
        return Of(text, Runs(anchors, steps: 8).SelectMany(run => Strip(run[0], run[^1], width)));
    }

    /// <summary>Round the beads of the pass before, and round any anchor that they have missed.</summary>
    public static Band Near(TextRange text, List<(Node From, Node To)> beads, Node[] anchors)
    {
        Band searched = Of(text, beads);
        IEnumerable<(Node, Node)> missed =
            from run in Runs(anchors, steps: 2)
            where Array.Exists(run, anchor => searched.IndexOf(anchor.Source, anchor.Target) < 0)
            from rectangle in Strip(run[0], run[^1], width: 40)
            select rectangle;
        return Of(text, beads.Concat(missed));
    }

    private static Band Of(TextRange text, IEnumerable<(Node, Node)> rectangles) =>
        Band.Covering(rectangles, new Node(text.SourceCount, text.TargetCount), Margin);

    /// <summary>The nodes from each to the one so many steps later. A search between the two need not trust the others.</summary>
    private static IEnumerable<Node[]> Runs(Node[] nodes, int steps) =>
        from first in Enumerable.Range(0, Math.Max(nodes.Length - steps, 1))
        select nodes[first..Math.Min(first + steps + 1, nodes.Length)];

    /// <summary>
    /// The rectangle between two nodes, or if that is much wider than this, overlapping ones along its diagonal.
    /// </summary>
    private static IEnumerable<(Node, Node)> Strip(Node from, Node to, int width)
    {
        const int Overlap = 4;
        (long sources, long targets) = (to.Source - from.Source, to.Target - from.Target);
        int steps = 1 + (int)(Overlap * sources * targets / (width * (sources + targets + 1)));
        Node At(int step) => new(from.Source + (int)(sources * step / steps), from.Target + (int)(targets * step / steps));
        return Runs([.. Enumerable.Range(0, steps + 1).Select(At)], Overlap).Select(run => (run[0], run[^1]));
    }
}
