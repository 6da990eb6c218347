using System.Runtime.CompilerServices;

namespace MtPrep.MaxEnt.Events;

/// <summary>Counts keys. A count lies beside its key, so a lookup waits for the memory once, and a dictionary's twice.</summary>
internal sealed class KeyCounts
{
    private (ulong Key, int Count)[] _slots = new (ulong, int)[16];
    private int _distinct;

    public int this[ulong key] => Slot(key).Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ulong key)
    {
        ref (ulong Key, int Count) slot = ref Slot(key);
        slot = (key, slot.Count + 1);
        if (slot.Count == 1 && ++_distinct > _slots.Length / 4 * 3)
        {
            Grow();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        (ulong Key, int Count)[] old = _slots;
        _slots = new (ulong, int)[2 * old.Length];
        foreach ((ulong key, int count) in old)
        {
            if (count > 0)
            {
                Slot(key) = (key, count);
            }
        }
    }

    /// <summary>The slot that holds the key, or else the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (ulong Key, int Count) Slot(ulong key)
    {
        (ulong Key, int Count)[] slots = _slots;
        int index = (int)(key >> 24) & (slots.Length - 1);
        while (slots[index].Key != key && slots[index].Count != 0)
        {
            index = (index + 1) & (slots.Length - 1);
        }

        return ref slots[index];
    }
}
