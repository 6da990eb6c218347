namespace MtPrep.Alignment.Sentences;

/// <summary>A place between beads: after this many sentences of each side of a text.</summary>
internal readonly record struct Node(int Source, int Target);

/// <summary>
/// The nodes that a search may visit: for each number of source sentences, a range of numbers of target sentences.
/// </summary>
internal sealed class Band
{
    private readonly int[] _firstIndex;

    /// <summary>The ranges are widened until both their ends rise steadily, and each reaches the next.</summary>
    private Band(int[] first, int[] last)
    {
        (First, Last) = (first, last);
        for (int row = Rows - 2; row >= 0; row--)
        {
            first[row] = Math.Min(first[row], first[row + 1]);
        }

        _firstIndex = new int[Rows + 1];
        for (int row = 0; row < Rows; row++)
        {
            last[row] = Math.Max(Math.Max(last[row], last[Math.Max(row - 1, 0)]), first[Math.Min(row + 1, Rows - 1)]);
            _firstIndex[row + 1] = checked(_firstIndex[row] + last[row] - first[row] + 1);
        }
    }

    public int[] First { get; }

    public int[] Last { get; }

    public int Rows => First.Length;

    public int Count => _firstIndex[^1];

    /// <summary>Holds the rectangle between each two corners, with a margin, and both ends of the text.</summary>
    public static Band Covering(IEnumerable<(Node From, Node To)> rectangles, Node end, int margin)
    {
        int[] first = new int[end.Source + 1];
        int[] last = new int[end.Source + 1];
        Array.Fill(first, end.Target);
        foreach ((Node from, Node to) in rectangles.Append((default, default)).Append((end, end)))
        {
            // The constructor fills in the rows between the two corners.
            (int top, int bottom) = (Math.Max(from.Source - margin, 0), Math.Min(to.Source + margin, end.Source));
            first[bottom] = Math.Min(first[bottom], from.Target);
            last[top] = Math.Max(last[top], to.Target);
        }

        return new Band(first, last);
    }

    /// <summary>-1 for a node outside.</summary>
    public int IndexOf(int source, int target) =>
        source >= 0 && target >= First[source] && target <= Last[source] ? _firstIndex[source] + target - First[source] : -1;
}
