using System.Runtime.CompilerServices;

namespace MtPrep.Text.Subwords;

/// <summary>Finds the ids of pieces, a UTF-16 code unit at a time. Immutable.</summary>
internal sealed class PieceTrie
{
    public const int NoPiece = -1;

    private readonly Dictionary<long, Node> _edges = [];

    public PieceTrie(IEnumerable<(string Text, int Id)> pieces)
    {
        foreach ((string text, int id) in pieces)
        {
            Node node = Root;
            for (int i = 0; i < text.Length; i++)
            {
                long edge = Edge(node, text[i]);
                node = _edges.GetValueOrDefault(edge, new Node(_edges.Count + 1, NoPiece));
                _edges[edge] = i == text.Length - 1 ? node with { Piece = id } : node;
            }
        }
    }

    public static Node Root => new(0, NoPiece);

    /// <summary>Moves on by one code unit, unless no piece goes on that way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryStep(ref Node node, char next) => _edges.TryGetValue(Edge(node, next), out node);

    /// <summary>The id of the piece that is exactly this text, or <see cref="NoPiece"/>.</summary>
    public int Find(ReadOnlySpan<char> text)
    {
        Node node = Root;
        foreach (char next in text)
        {
            if (!TryStep(ref node, next))
            {
                return NoPiece;
            }
        }

        return node.Piece;
    }

    /// <summary>The length of the longest piece that the text starts with, or 0.</summary>
    public int LongestAtStartOf(ReadOnlySpan<char> text)
    {
        int longest = 0;
        Node node = Root;
        for (int length = 1; length <= text.Length && TryStep(ref node, text[length - 1]); length++)
        {
            longest = node.Piece == NoPiece ? longest : length;
        }

        return longest;
    }

    private static long Edge(Node from, char next) => ((long)from.Number << 16) | next;

    /// <summary>A prefix of some piece, and the <paramref name="Piece"/> that it is itself, if any.</summary>
    public readonly record struct Node(int Number, int Piece);
}
