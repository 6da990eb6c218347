using System.Runtime.CompilerServices;
using MtPrep.Core.Buffers;

namespace MtPrep.Text.Tokens;

/// <summary>
/// Remembers something about each spelling, so that a common word is worked out once. It forgets everything when it is full. An
/// entry lies beside the 64-bit hash that stands for its spelling, so a look-up waits for the memory once. One for each thread.
/// </summary>
internal sealed class FormCache<T>(Func<string, T> describe)
{
    private const int Capacity = 150_000;
    private const double Fullest = 0.6;

    /// <summary>A longer token is unlikely to come again, and could fill the memory.</summary>
    private const int MaxLength = 64;

    private const ulong Empty = 0;

    private readonly ulong _seed = SpellingHash.NewSeed();
    private (ulong Key, T Entry)[] _slots = new (ulong, T)[16];
    private int _count;
    private T? _uncached;

    /// <summary>The entry of a form, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Get(ReadOnlySpan<char> form) => ref Get(form, KeyOf(form));

    /// <summary>The same, given the key from <see cref="Expect"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Get(ReadOnlySpan<char> form, ulong key)
    {
        ref (ulong Key, T Entry) slot = ref SlotOf(key);
        return ref slot.Key == Empty ? ref Add(form.ToString(), key) : ref slot.Entry;
    }

    /// <summary>Starts to fetch a form's entry, so that the look-ups of a sentence wait together. Returns its key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Expect(ReadOnlySpan<char> form)
    {
        ulong key = KeyOf(form);
        Prefetch.Of(in _slots[HomeOf(key)]);
        return key;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong KeyOf(ReadOnlySpan<char> form) => SpellingHash.Of(form, _seed) | 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HomeOf(ulong key) => (int)(key >> 32) & (_slots.Length - 1);

    /// <summary>The slot that holds the key, or the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (ulong Key, T Entry) SlotOf(ulong key)
    {
        (ulong Key, T Entry)[] slots = _slots;
        int index = HomeOf(key);
        while (slots[index].Key != key && slots[index].Key != Empty)
        {
            index = (index + 1) & (slots.Length - 1);
        }

        return ref slots[index];
    }

    private ref T Add(string form, ulong key)
    {
        T entry = describe(form);
        if (form.Length > MaxLength)
        {
            _uncached = entry;
            return ref _uncached!;
        }

        MakeRoom();
        ref (ulong Key, T Entry) slot = ref SlotOf(key);
        slot = (key, entry);
        _count++;
        return ref slot.Entry;
    }

    private void MakeRoom()
    {
        if (_count == Capacity)
        {
            Array.Clear(_slots);
            _count = 0;
        }
        else if (_count > Fullest * _slots.Length)
        {
            (ulong Key, T Entry)[] old = _slots;
            _slots = new (ulong, T)[2 * old.Length];
            foreach ((ulong key, T entry) in old.Where(slot => slot.Key != Empty))
            {
                SlotOf(key) = (key, entry);
            }
        }
    }
}
