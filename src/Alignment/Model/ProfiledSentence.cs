using System.Runtime.CompilerServices;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Model;

/// <summary>
/// A sentence as the aligner's words. A word is one token, or else one of the <see cref="CharacterGroups"/>. One thread reuses
/// it from pair to pair.
/// </summary>
internal sealed class ProfiledSentence
{
    private readonly WordProfile[] _words = new WordProfile[Lattice.MaxWords];
    private readonly int[] _tokenIds = new int[Lattice.MaxWords];
    private readonly int[] _wordIds = new int[Lattice.MaxWords];
    private readonly int[] _starts = new int[Lattice.MaxWords + 1];
    private readonly int[] _wordAt = new int[Lattice.MaxWords];
    private int _length;

    public ReadOnlySpan<WordProfile> Words => _words.AsSpan(0, _length);

    /// <summary>Whether any word is more than one token.</summary>
    public bool HasGroups { get; private set; }

    /// <summary>The first token of a word. That of the word after the last is the number of tokens.</summary>
    public int StartOf(int word) => HasGroups ? _starts[word] : word;

    public int TokensIn(int word) => StartOf(word + 1) - StartOf(word);

    public int WordAt(int token) => HasGroups ? _wordAt[token] : token;

    /// <summary>Takes tokens as indices into <paramref name="profiles"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(WordInventory inventory, WordProfile[] profiles, ReadOnlySpan<int> tokens)
    {
        for (int i = 0; i < tokens.Length; i++)
        {
            _words[i] = profiles[tokens[i]];
        }

        Group(inventory, tokens.Length);
    }

    public void Load(WordInventory inventory, ReadOnlySpan<string> tokens)
    {
        for (int i = 0; i < tokens.Length; i++)
        {
            _words[i] = inventory.Profile(tokens[i]);
        }

        Group(inventory, tokens.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Group(WordInventory inventory, int tokenCount)
    {
        _length = tokenCount;
        HasGroups = false;
        if (inventory.Groups.All.Count == 0)
        {
            return;
        }

        for (int token = 0; token < tokenCount; token++)
        {
            _tokenIds[token] = _words[token].Id;
        }

        _length = inventory.Groups.Divide(_tokenIds.AsSpan(0, tokenCount), _wordIds, _starts);
        HasGroups = _length < tokenCount;
        for (int word = 0; word < _length; word++)
        {
            // A single token keeps its own profile, which has the spelling of an unknown one.
            int start = _starts[word];
            int tokens = _starts[word + 1] - start;
            _words[word] = tokens == 1 ? _words[start] : inventory.Profiles[_wordIds[word]];
            _wordAt.AsSpan(start, tokens).Fill(word);
        }
    }
}
