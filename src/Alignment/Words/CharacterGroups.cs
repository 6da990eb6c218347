using System.Runtime.CompilerServices;
using MtPrep.Text.Tokens;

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

    private readonly Trie _groups;

    /// <summary>−ln of each word's frequency.</summary>
    private readonly float[] _costs;

    public CharacterGroups(IReadOnlyList<CharacterGroup> groups, IReadOnlyList<long> counts)
    {
        All = groups;
        double total = counts.Sum() + 1;
        _costs = groups.Count == 0 ? [] : [.. counts.Select(count => (float)Math.Log(total / (count + 0.5)))];
        _groups = new Trie(groups.Select(group => (group.Characters, group.Word)));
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
            Trie.Node reached = Trie.Root;
            for (int end = start + 1; end <= tokens.Length && _groups.TryStep(ref reached, tokens[end - 1]); end++)
            {
                if (reached.Id != Trie.None && _costs[reached.Id] + best[end].Cost < best[start].Cost)
                {
                    best[start] = new Choice(_costs[reached.Id] + best[end].Cost, reached.Id, end);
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

    /// <summary>An unknown token is in no group, so its cost changes nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float CostOf(int token) => (uint)token < _costs.Length ? _costs[token] : 0;

    /// <summary>The cost of the rest of a sentence, if it begins with this word.</summary>
    private readonly record struct Choice(float Cost, int Word, int End);
}
