using System.Runtime.CompilerServices;
using MtPrep.Core.Buffers;

namespace MtPrep.Text.Tokens;

/// <summary>
/// Numbers distinct strings from 0, in the order that they first appear. Every token of a corpus passes through here, so it is
/// an open-addressed table that is compiled with full optimisation from the first call.
/// </summary>
internal sealed class Vocabulary
{
    public const int Unknown = -1;

    private const int Lookahead = 8;

    private readonly ulong _seed = SpellingHash.NewSeed();
    private readonly List<string> _words = [];
    private Slot[] _slots = new Slot[16];

    public Vocabulary(IEnumerable<string>? words = null)
    {
        foreach (string word in words ?? [])
        {
            Add(word);
        }
    }

    public int Count => _words.Count;

    public IReadOnlyList<string> Words => _words;

    public string this[int id] => _words[id];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(ReadOnlySpan<char> word) => SlotOf(word, Hash(word)).Id;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(string word) => Add(word, Hash(word));

    /// <summary>The id of each word. A word's slot is fetched well ahead, and then the string that it points at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] AddAll(string[] words)
    {
        int[] hashes = Array.ConvertAll(words, word => Hash(word));
        int[] ids = new int[words.Length];
        for (int i = 0; i < words.Length; i++)
        {
            Prefetch.Of(in _slots[hashes[Math.Min(i + (2 * Lookahead), words.Length - 1)] & (_slots.Length - 1)]);
            if (_slots[hashes[Math.Min(i + Lookahead, words.Length - 1)] & (_slots.Length - 1)].Id is not Unknown and int soon)
            {
                Prefetch.Of(in _words[soon].GetPinnableReference());
            }

            ids[i] = Add(words[i], hashes[i]);
        }

        return ids;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(string word, int hash)
    {
        ref Slot slot = ref SlotOf(word, hash);
        if (slot.Id != Unknown)
        {
            return slot.Id;
        }

        _words.Add(word);
        slot = new Slot(hash, IdPlusOne: Count);
        if (2 * Count > _slots.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Hash(ReadOnlySpan<char> word) => (int)SpellingHash.Of(word, _seed);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        Slot[] old = _slots;
        _slots = new Slot[2 * old.Length];
        foreach (Slot slot in old)
        {
            if (slot.Id != Unknown)
            {
                SlotOf(_words[slot.Id], slot.Hash) = slot;
            }
        }
    }

    /// <summary>The slot that holds the word, or the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot SlotOf(ReadOnlySpan<char> word, int hash)
    {
        Slot[] slots = _slots;
        int index = hash & (slots.Length - 1);
        while (slots[index].Id is not Unknown and int id && (slots[index].Hash != hash || !word.SequenceEqual(_words[id])))
        {
            index = (index + 1) & (slots.Length - 1);
        }

        return ref slots[index];
    }

    /// <summary>It holds no reference, so the collector never has to walk a table in its random order.</summary>
    private readonly record struct Slot(int Hash, int IdPlusOne)
    {
        public int Id => IdPlusOne - 1;
    }
}
