using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MtPrep.Text.Corpora;

/// <summary>
/// Numbers distinct strings from 0, in the order that they first appear. Every token of a corpus passes through here, so it is
/// an open-addressed table that is compiled with full optimisation from the first call.
/// </summary>
internal sealed class Vocabulary
{
    public const int Unknown = -1;

    /// <summary>Ids do not depend on it. It is random so that no text can be made to collide.</summary>
    private readonly ulong _seed = (ulong)Random.Shared.NextInt64();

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
    public int Find(ReadOnlySpan<char> word) => SlotOf(word, Hash(word)) is { Word: not null } slot ? slot.Id : Unknown;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(string word)
    {
        int hash = Hash(word);
        ref Slot slot = ref SlotOf(word, hash);
        if (slot.Word is not null)
        {
            return slot.Id;
        }

        _words.Add(word);
        slot = new Slot(word, hash, Count - 1);
        if (2 * Count > _slots.Length)
        {
            (Slot[] old, _slots) = (_slots, new Slot[2 * _slots.Length]);
            foreach (Slot kept in old)
            {
                if (kept.Word is not null)
                {
                    SlotOf(kept.Word, kept.Hash) = kept;
                }
            }
        }

        return Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value) => Math.BigMul(value, 0x9E3779B97F4A7C15, out ulong low) ^ low;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Hash(ReadOnlySpan<char> word)
    {
        // The last step may overlap the one before, and a short word is its first, middle and last character.
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(word);
        ulong hash = _seed + (ulong)word.Length;
        for (int at = 0; at + sizeof(ulong) < bytes.Length; at += sizeof(ulong))
        {
            hash = Mix(hash ^ MemoryMarshal.Read<ulong>(bytes[at..]));
        }

        return (int)Mix(
            hash
                ^ (
                    word.Length >= 4 ? MemoryMarshal.Read<ulong>(bytes[^sizeof(ulong)..])
                    : word.IsEmpty ? 0
                    : word[0] | ((ulong)word[word.Length / 2] << 16) | ((ulong)word[^1] << 32)
                )
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot SlotOf(ReadOnlySpan<char> word, int hash)
    {
        Slot[] slots = _slots;
        int index = hash & (slots.Length - 1);
        while (slots[index].Word is { } known && (slots[index].Hash != hash || !word.SequenceEqual(known)))
        {
            index = (index + 1) & (slots.Length - 1);
        }

        return ref slots[index];
    }

    private readonly record struct Slot(string? Word, int Hash, int Id);
}
