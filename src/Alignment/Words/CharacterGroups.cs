using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Words;

/// <summary>A run of characters that the aligner takes for one word. All are ids of one vocabulary.</summary>
internal sealed record CharacterGroup(int Word, int[] Characters);

/// <summary>
/// Finds words in a script that has no spaces, and so reaches the aligner as characters. A sentence is divided into the groups
/// and single tokens whose frequencies have the greatest product. Immutable.
/// </summary>
internal sealed class CharacterGroups
{
    public const int MostCharacters = 12;

    private const int Root = 0;
    private const int NoWord = -1;

    /// <summary>A trie of the groups, by <see cref="Edge"/>.</summary>
    private readonly Dictionary<long, (int Node, int Word)> _edges = [];

    /// <summary>−ln of each word's frequency.</summary>
    private readonly float[] _costs;

    public CharacterGroups(IReadOnlyList<CharacterGroup> groups, IReadOnlyList<long> counts)
    {
        All = groups;
        double total = counts.Sum() + 1;
        _costs = groups.Count == 0 ? [] : [.. counts.Select(count => (float)Math.Log(total / (count + 0.5)))];
        foreach (CharacterGroup group in groups)
        {
            Insert(group);
        }
    }

    public IReadOnlyList<CharacterGroup> All { get; }

    /// <summary>
    /// Writes the id of each word and the token that it starts at, with one more start for the end. Returns the number of words.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Divide(ReadOnlySpan<int> tokens, Span<int> words, Span<int> starts)
    {
        // The cheapest division of what follows each token is found from the end.
        Span<Choice> best = tokens.Length < 256 ? stackalloc Choice[tokens.Length + 1] : new Choice[tokens.Length + 1];
        best[^1] = default;
        for (int start = tokens.Length - 1; start >= 0; start--)
        {
            best[start] = new Choice(CostOf(tokens[start]) + best[start + 1].Cost, tokens[start], start + 1);
            (int Node, int Word) reached = (Root, NoWord);
            for (int end = start + 1; end <= tokens.Length; end++)
            {
                if (!_edges.TryGetValue(Edge(reached.Node, tokens[end - 1]), out reached))
                {
                    break;
                }

                if (reached.Word != NoWord && _costs[reached.Word] + best[end].Cost < best[start].Cost)
                {
                    best[start] = new Choice(_costs[reached.Word] + best[end].Cost, reached.Word, end);
                }
            }
        }

        int count = 0;
        for (int start = 0; start < tokens.Length; start = best[start].End)
        {
            words[count] = best[start].Word;
            starts[count++] = start;
        }

        starts[count] = tokens.Length;
        return count;
    }

    /// <summary>Spread by an odd multiplier, as a long's own hash is only its two halves combined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Edge(int node, int token) => (((long)node << 32) | (uint)token) * 0x2545F4914F6CDD1D;

    /// <summary>An unknown token is in no group, so its cost changes nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float CostOf(int token) => (uint)token < _costs.Length ? _costs[token] : 0;

    private void Insert(CharacterGroup group)
    {
        int node = Root;
        foreach ((int index, int character) in group.Characters.Index())
        {
            long edge = Edge(node, character);
            (node, int word) = _edges.GetValueOrDefault(edge, (_edges.Count + 1, NoWord));
            _edges[edge] = (node, index == group.Characters.Length - 1 ? group.Word : word);
        }
    }

    /// <summary>The cost of the rest of a sentence, if it begins with this word.</summary>
    private readonly record struct Choice(float Cost, int Word, int End);
}
