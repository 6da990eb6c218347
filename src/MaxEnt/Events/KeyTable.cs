using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Core.Buffers;

namespace MtPrep.MaxEnt.Events;

/// <summary>
/// A positive number for some keys, and 0 for the rest. Keys are hashes already, so their own bits pick the slot. A number lies
/// beside its key, so a look-up waits for the memory once, and a dictionary's twice.
/// </summary>
/// <param name="fullest">The share of slots in use at which the table doubles. A fuller one is smaller and slower.</param>
/// <param name="capacity">The keys that fit before it first doubles.</param>
internal sealed class KeyTable(double fullest, int capacity = 0)
{
    private (ulong Key, int Number)[] _slots = new (ulong, int)[BitOperations.RoundUpToPowerOf2((uint)(capacity / fullest) + 16)];
    private int _keys;

    public int this[ulong key]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Slot(key).Number;
    }

    /// <summary>Starts to fetch these keys' slots, so that their look-ups wait for the memory together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(ReadOnlySpan<ulong> keys)
    {
        foreach (ulong key in keys)
        {
            Prefetch.Of(in _slots[HomeOf(key, _slots.Length)]);
        }
    }

    /// <summary>Raises the key's number by a positive amount.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ulong key, int amount)
    {
        ref (ulong Key, int Number) slot = ref Slot(key);
        slot = (key, slot.Number + amount);
        if (slot.Number == amount && ++_keys > fullest * _slots.Length)
        {
            Grow();
        }
    }

    private static int HomeOf(ulong key, int slots) => (int)(key >> 24) & (slots - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        (ulong Key, int Number)[] old = _slots;
        _slots = new (ulong, int)[2 * old.Length];
        foreach ((ulong key, int number) in old)
        {
            if (number > 0)
            {
                Slot(key) = (key, number);
            }
        }
    }

    /// <summary>The slot that holds the key, or else the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (ulong Key, int Number) Slot(ulong key)
    {
        (ulong Key, int Number)[] slots = _slots;
        int index = HomeOf(key, slots.Length);
        while (slots[index].Key != key && slots[index].Number != 0)
        {
            index = (index + 1) & (slots.Length - 1);
        }

        return ref slots[index];
    }
}
