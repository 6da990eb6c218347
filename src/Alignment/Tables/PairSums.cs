using System.Numerics;
using System.Runtime.CompilerServices;
using MtPrep.Core.Buffers;
using MtPrep.Core.Hashing;

namespace MtPrep.Alignment.Tables;

/// <summary>Sums counts by word pair, in an open-addressed table that grows. For one thread at a time.</summary>
internal sealed class PairSums
{
    private const int LeastSlots = 1 << 10;
    private const int MostSlots = 1 << 26;
    private const int Lookahead = 16;

    /// <summary>
    /// One table drains in the order of its hashes. Another with the same hashes would pile those pairs up at its start.
    /// </summary>
    private readonly ulong _salt = (ulong)Random.Shared.NextInt64();

    private PairCount[] _slots = new PairCount[64];

    public int Count { get; private set; }

    /// <summary>How many pairs a table holds without growing past this many bytes.</summary>
    public static int CapacityIn(long bytes)
    {
        long affordable = Math.Clamp(bytes / Unsafe.SizeOf<PairCount>(), LeastSlots, MostSlots);
        int slots = 1 << BitOperations.Log2((ulong)affordable);
        return CapacityOf(slots);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddAll(ReadOnlySpan<PairCount> pairs)
    {
        for (int next = -Lookahead; next < pairs.Length; next++)
        {
            if (next + Lookahead < pairs.Length)
            {
                Prefetch.Of(in _slots[HomeOf(pairs[next + Lookahead], _slots.Length - 1)]);
            }

            if (next >= 0)
            {
                Add(pairs[next]);
            }
        }
    }

    /// <summary>Adds a count above zero; zero marks an empty slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(PairCount pair)
    {
        ref PairCount slot = ref Find(_slots, pair);
        bool isNew = slot.Count == 0;
        slot = pair with { Count = slot.Count + pair.Count };
        if (isNew)
        {
            Count++;
            if (Count > CapacityOf(_slots.Length))
            {
                Grow();
            }
        }
    }

    /// <summary>Takes out the sums, in no particular order. The table keeps its size, for the next use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PairCount[] Drain()
    {
        PairCount[] sums = GC.AllocateUninitializedArray<PairCount>(Count);
        int count = 0;

        // Each slot is copied, and an empty one is then overwritten, which spares a branch.
        for (int slot = 0; count < sums.Length; slot++)
        {
            sums[count] = _slots[slot];
            count += _slots[slot].Count != 0 ? 1 : 0;
        }

        Array.Clear(_slots);
        Count = 0;
        return sums;
    }

    /// <summary>A table grows once it is more than three quarters full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CapacityOf(int slots) => (slots >> 2) * 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HomeOf(PairCount pair, int mask)
    {
        ulong key = ((ulong)pair.Source << 32) | (uint)pair.Target;
        return (int)(((key ^ _salt) * Fibonacci.Multiplier) >> BitOperations.LeadingZeroCount((ulong)mask));
    }

    /// <summary>The slot that holds the pair, or else the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref PairCount Find(PairCount[] slots, PairCount pair)
    {
        int mask = slots.Length - 1;
        int index = HomeOf(pair, mask);
        while (slots[index].Count != 0 && (slots[index].Source != pair.Source || slots[index].Target != pair.Target))
        {
            index = (index + 1) & mask;
        }

        return ref slots[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        var larger = FreshMemory.Zeroed<PairCount>(2 * _slots.Length);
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
