using System.Runtime.CompilerServices;

namespace MtPrep.Text.Tokens;

/// <summary>Finds the ids of sequences, a symbol at a time. The symbols of a text are its UTF-16 code units. Immutable.</summary>
internal sealed class Trie
{
    public const int None = -1;

    private readonly Dictionary<long, Node> _edges = [];

    public Trie(IEnumerable<(int[] Symbols, int Id)> sequences)
    {
        foreach ((int[] symbols, int id) in sequences)
        {
            Node node = Root;
            for (int i = 0; i < symbols.Length; i++)
            {
                long edge = Edge(node, symbols[i]);
                node = _edges.GetValueOrDefault(edge, new Node(_edges.Count + 1, None));
                _edges[edge] = i == symbols.Length - 1 ? node with { Id = id } : node;
            }
        }
    }

    public static Node Root => new(0, None);

    /// <summary>Moves on by one symbol, unless no sequence goes on that way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryStep(ref Node node, int next) => _edges.TryGetValue(Edge(node, next), out node);

    /// <summary>The id of exactly this text, or <see cref="None"/>.</summary>
    public int Find(ReadOnlySpan<char> text)
    {
        Node node = Root;
        foreach (char next in text)
        {
            if (!TryStep(ref node, next))
            {
                return None;
            }
        }

        return node.Id;
    }

    /// <summary>The length of the longest sequence that the text starts with, or 0.</summary>
    public int LongestAtStartOf(ReadOnlySpan<char> text)
    {
        int longest = 0;
        Node node = Root;
        for (int length = 1; length <= text.Length && TryStep(ref node, text[length - 1]); length++)
        {
            longest = node.Id == None ? longest : length;
        }

        return longest;
    }

    /// <summary>Spread by an odd multiplier, as a long's own hash is only its two halves combined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Edge(Node from, int next) => (((long)from.Number << 32) | (uint)next) * 0x2545F4914F6CDD1D;

    /// <summary>A prefix of some sequence, and its own <paramref name="Id"/> if it has one.</summary>
    public readonly record struct Node(int Number, int Id);
}
