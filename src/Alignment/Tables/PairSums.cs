using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtPrep.Alignment;

/// <summary>Sums counts by word pair, in an open-addressed table that grows. For one thread at a time.</summary>
internal sealed class PairSums(int expectedPairs = 0)
{
    private PairCount[] _slots = new PairCount[BitOperations.RoundUpToPowerOf2((uint)Math.Max(expectedPairs * 3 / 2, 64))];
    private int _used;

    /// <summary>Adds a count above zero; zero marks an empty slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(PairCount pair)
    {
        ref PairCount slot = ref Find(_slots, pair);
        bool isNew = slot.Count == 0;
        slot = pair with { Count = slot.Count + pair.Count };
        if (isNew && ++_used * 4L > _slots.Length * 3L)
        {
            Grow();
        }
    }

    /// <summary>The sums, in no particular order. The table cannot be used afterwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ArraySegment<PairCount> Drain()
    {
        (PairCount[] slots, _slots) = (_slots, []);
        int count = 0;
        foreach (PairCount slot in slots)
        {
            slots[count] = slot;
            count += slot.Count != 0 ? 1 : 0;
        }

        return new ArraySegment<PairCount>(slots, 0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref PairCount Find(PairCount[] slots, PairCount pair)
    {
        int mask = slots.Length - 1;
        int index = (int)(((((ulong)pair.Source << 32) | (uint)pair.Target) * 0x9E3779B97F4A7C15) >> BitOperations.LeadingZeroCount((ulong)mask));
        while (slots[index].Count != 0 && (slots[index].Source != pair.Source || slots[index].Target != pair.Target))
        {
            index = (index + 1) & mask;
        }

        return ref slots[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        var larger = new PairCount[2 * _slots.Length];
        foreach (PairCount slot in _slots)
        {
            if (slot.Count != 0)
            {
                Find(larger, slot) = slot;
            }
        }

        _slots = larger;
    }
}
