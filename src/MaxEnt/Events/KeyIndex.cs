using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtPrep.MaxEnt.Events;

/// <summary>Numbers keys from 0 as they first appear. Keys are hashes already, so their own bits pick the slot.</summary>
internal sealed class KeyIndex
{
    private readonly List<ulong> _keys;
    private (ulong Key, int IdPlusOne)[] _slots;

    public KeyIndex(ReadOnlySpan<ulong> keys = default)
    {
        _keys = new List<ulong>(keys.Length);
        _slots = new (ulong, int)[BitOperations.RoundUpToPowerOf2((uint)(2 * keys.Length) + 16)];
        foreach (ulong key in keys)
        {
            Add(key);
        }
    }

    public int Count => _keys.Count;

    public IReadOnlyList<ulong> Keys => _keys;

    /// <summary>The key's number, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ulong key) => Slot(key).IdPlusOne - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ulong key)
    {
        int id = Find(key);
        return id >= 0 ? id : Append(key);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Append(ulong key)
    {
        _keys.Add(key);
        Slot(key) = (key, Count);
        if (2 * Count > _slots.Length)
        {
            _slots = new (ulong, int)[2 * _slots.Length];
            for (int id = 0; id < Count; id++)
            {
                Slot(_keys[id]) = (_keys[id], id + 1);
            }
        }

        return Count - 1;
    }

    /// <summary>The slot that holds the key, or else the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (ulong Key, int IdPlusOne) Slot(ulong key)
    {
        (ulong Key, int IdPlusOne)[] slots = _slots;
        int index = (int)(key >> 24) & (slots.Length - 1);
        while (slots[index].Key != key && slots[index].IdPlusOne != 0)
        {
            index = (index + 1) & (slots.Length - 1);
        }

        return ref slots[index];
    }
}
