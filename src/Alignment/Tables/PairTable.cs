using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using MtPrep.Core.Buffers;

namespace MtPrep.Alignment.Tables;

/// <summary>
/// Link counts by source id and target id. Each source id has a small hash table of its own whose buckets are one cache line,
/// so a rare word costs one cache miss a sentence, and a look-up is one vector comparison with no branch to mispredict.
/// </summary>
internal sealed class PairTable
{
    // A bucket is 8 keys, then 8 counts. Its last key says whether entries spilled into the next bucket; its last count stays 0
    // and answers every miss. Keys are ids plus one, so that zeroed memory is empty.
    private const int Lanes = 8;
    private const int BucketSize = 2 * Lanes;
    private const int SpareLane = Lanes - 1;
    private const int Spilled = -1;
    private const int MeanLoad = 3;

    private readonly int[] _firstBucket;
    private readonly TableMemory _memory;

    /// <summary>An empty table with room for <paramref name="rowSizes"/> entries for each source id.</summary>
    public PairTable(int[] rowSizes)
    {
        _firstBucket = new int[rowSizes.Length + 1];
        for (int row = 0; row < rowSizes.Length; row++)
        {
            _firstBucket[row + 1] = _firstBucket[row] + BucketsFor(rowSizes[row]);
        }

        _memory = new TableMemory(Bytes);
    }

    public long Bytes => (long)_firstBucket[^1] * BucketSize * sizeof(int);

    /// <summary>Stores a pair that is not yet in the table. Different rows may be filled at the same time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(int source, int target, float count)
    {
        Span<int> row = Row(source);
        for (int at = target * BucketSize; ; at += BucketSize)
        {
            Span<int> bucket = row.Slice(at & (row.Length - 1), BucketSize);
            int lane = FindLane(ref bucket[0], key: 0);
            if (lane < SpareLane)
            {
                bucket[lane] = target + 1;
                bucket[Lanes + lane] = BitConverter.SingleToInt32Bits(count);
                return;
            }

            bucket[SpareLane] = Spilled;
        }
    }

    /// <summary>Asks for the buckets that <see cref="Lookup"/> is about to read, so that their cache misses overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Prefetch(int source, ReadOnlySpan<int> targets)
    {
        if (!Sse.IsSupported)
        {
            return;
        }

        Span<int> row = Row(source);
        int* first = (int*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(row));
        bool hasOneBucket = row.Length == BucketSize;
        foreach (int target in hasOneBucket ? targets[..1] : targets)
        {
            Sse.Prefetch0(first + ((target * BucketSize) & (row.Length - 1)));
        }
    }

    /// <summary>Writes the count of <paramref name="source"/> with each of <paramref name="targets"/>, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Lookup(int source, ReadOnlySpan<int> targets, Span<float> counts)
    {
        Span<int> row = Row(source);
        ref int first = ref MemoryMarshal.GetReference(row);
        int mask = row.Length - 1;
        counts = counts[..targets.Length];
        for (int t = 0; t < targets.Length; t++)
        {
            int at = targets[t] * BucketSize;
            ref int bucket = ref Unsafe.Add(ref first, at & mask);
            int lane = FindLane(ref bucket, targets[t] + 1);
            while (Unsafe.Add(ref bucket, SpareLane) == Spilled && lane == SpareLane)
            {
                at += BucketSize;
                bucket = ref Unsafe.Add(ref first, at & mask);
                lane = FindLane(ref bucket, targets[t] + 1);
            }

            counts[t] = Unsafe.As<int, float>(ref Unsafe.Add(ref bucket, Lanes + lane));
        }
    }

    /// <summary>The entries of one source id, by target id.</summary>
    public List<(int Target, float Count)> Entries(int source)
    {
        List<(int Target, float Count)> entries = [];
        Span<int> row = Row(source);
        for (int at = 0; at < row.Length; at += BucketSize)
        {
            for (int lane = at; row[lane] > 0; lane++)
            {
                entries.Add((row[lane] - 1, BitConverter.Int32BitsToSingle(row[lane + Lanes])));
            }
        }

        entries.Sort((a, b) => a.Target - b.Target);
        return entries;
    }

    private static int BucketsFor(int entries) =>
        entries <= SpareLane ? 1 : (int)BitOperations.RoundUpToPowerOf2((uint)(entries / MeanLoad) + 1);

    /// <summary>The lane that holds the key, or else <see cref="SpareLane"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FindLane(ref int bucket, int key)
    {
        uint matches;
        if (Vector256.IsHardwareAccelerated)
        {
            matches = Vector256.Equals(Vector256.LoadUnsafe(ref bucket), Vector256.Create(key)).ExtractMostSignificantBits();
        }
        else
        {
            Vector128<int> low = Vector128.Equals(Vector128.LoadUnsafe(ref bucket), Vector128.Create(key));
            Vector128<int> high = Vector128.Equals(Vector128.LoadUnsafe(ref bucket, Lanes / 2), Vector128.Create(key));
            matches = low.ExtractMostSignificantBits() | (high.ExtractMostSignificantBits() << (Lanes / 2));
        }

        return BitOperations.TrailingZeroCount(matches | (1u << SpareLane));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> Row(int source)
    {
        int first = _firstBucket[source];
        int buckets = _firstBucket[source + 1] - first;
        return MemoryMarshal.CreateSpan(ref _memory.At<int>((nint)first * BucketSize * sizeof(int)), buckets * BucketSize);
    }
}
