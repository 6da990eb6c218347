using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MtPrep.Alignment.Numerics;
using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Tables;

/// <summary>The id of a word or stem, and its position in a sentence.</summary>
internal readonly record struct PlacedId(int Id, int Position);

/// <summary>
/// Link counts by source id and target id. Each source id has a small hash table of its own whose buckets are one cache line,
/// so a rare word costs one cache miss a sentence, and a look-up is one vector comparison with no branch to mispredict.
/// </summary>
internal sealed class PairTable
{
    // A bucket is 8 keys, then 8 counts. Its last key says whether entries spilled into the next bucket; its last count stays 0
    // and answers every miss. Keys are ids plus one, so that zeroed memory is empty.
    private const int Lanes = 8;
    private const int BucketBytes = 2 * Lanes * sizeof(int);
    private const int SpareLane = Lanes - 1;
    private const int Spilled = -1;
    private const uint GoldenRatio = 0x9E3779B1;

    /// <summary>By source id. An id with no pairs is left at the first bucket, which stays empty.</summary>
    private readonly Row[] _rows;

    private readonly TableMemory _memory;

    /// <summary>
    /// No source id may be in two <paramref name="stripes"/>. The rows of a stripe lie side by side, so it is cleared and filled
    /// within the cache.
    /// </summary>
    public PairTable(int sourceIds, PairCount[][] stripes, Work work)
    {
        _rows = new Row[sourceIds];
        int[] rowSizes = new int[sourceIds];
        int[] stripeBuckets = work.Map(stripes, stripe => Measure(stripe, rowSizes));
        Bytes = (1L + stripeBuckets.Sum()) * BucketBytes;
        _memory = TableMemory.Uncleared(Bytes);
        _memory.Clear(0, BucketBytes);
        work.For(stripes.Length, stripe =>
        {
            int firstBucket = 1 + stripeBuckets.Take(stripe).Sum();
            _memory.Clear((nint)firstBucket * BucketBytes, (nint)stripeBuckets[stripe] * BucketBytes);
            Fill(stripes[stripe], firstBucket, rowSizes);
        });
    }

    public long Bytes { get; }

    /// <summary>Asks for the buckets that <see cref="Lookup"/> is about to read, so that their cache misses overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Request(ReadOnlySpan<PlacedId> sources, ReadOnlySpan<PlacedId> targets)
    {
        for (int s = 0; s < sources.Length && !targets.IsEmpty; s++)
        {
            Row row = _rows[sources[s].Id];
            ref int first = ref FirstBucket(row);
            foreach (ref readonly PlacedId target in targets)
            {
                Prefetch.Of(in Bucket(ref first, row.HomeOf(target.Id)));
            }
        }
    }

    /// <summary>Writes the count of each source with each target, or 0, at their positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Lookup(ReadOnlySpan<PlacedId> sources, ReadOnlySpan<PlacedId> targets, Matrix counts)
    {
        for (int s = 0; s < sources.Length && !targets.IsEmpty; s++)
        {
            Row row = _rows[sources[s].Id];
            ref int first = ref FirstBucket(row);
            Span<float> cells = counts[sources[s].Position];
            foreach (ref readonly PlacedId target in targets)
            {
                cells[target.Position] = Find(ref first, row, target.Id);
            }
        }
    }

    /// <summary>The entries of one source id, by target id.</summary>
    public List<(int Target, float Count)> Entries(int source)
    {
        List<(int Target, float Count)> entries = [];
        Row row = _rows[source];
        for (nuint number = 0; number < row.Buckets; number++)
        {
            ref int bucket = ref Bucket(ref FirstBucket(row), number);
            for (int lane = 0; Key(ref bucket, lane) > 0; lane++)
            {
                entries.Add((Key(ref bucket, lane) - 1, Count(ref bucket, lane)));
            }
        }

        entries.Sort((a, b) => a.Target - b.Target);
        return entries;
    }

    /// <summary>A row of more than one bucket is half full, at which about one bucket in forty spills.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BucketsFor(int entries) => (((entries <= SpareLane ? 1 : 2) * entries) + SpareLane - 1) / SpareLane;

    /// <summary>Counts the entries of each row, and returns the buckets that they need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Measure(PairCount[] stripe, int[] rowSizes)
    {
        List<int> sources = [];
        foreach (PairCount pair in stripe)
        {
            if (rowSizes[pair.Source]++ == 0)
            {
                sources.Add(pair.Source);
            }
        }

        return sources.Sum(source => BucketsFor(rowSizes[source]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int Bucket(ref int first, nuint number) => ref Unsafe.AddByteOffset(ref first, number * BucketBytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int Key(ref int bucket, int lane) => ref Unsafe.Add(ref bucket, (uint)lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref float Count(ref int bucket, int lane) => ref Unsafe.As<int, float>(ref Key(ref bucket, Lanes + lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Find(ref int first, Row row, int target)
    {
        for (nuint number = row.HomeOf(target); ; number = row.After(number))
        {
            ref int bucket = ref Bucket(ref first, number);
            int lane = FindLane(ref bucket, target + 1);
            if (Key(ref bucket, SpareLane) != Spilled || lane != SpareLane)
            {
                return Count(ref bucket, lane);
            }
        }
    }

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
    private ref int FirstBucket(Row row) => ref _memory.At<int>((nint)row.First * BucketBytes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(PairCount[] stripe, int freeBucket, int[] rowSizes)
    {
        foreach (PairCount pair in stripe)
        {
            ref Row row = ref _rows[pair.Source];
            if (row.Buckets == 0)
            {
                row = new Row(freeBucket, (uint)BucketsFor(rowSizes[pair.Source]));
                freeBucket += (int)row.Buckets;
            }

            Insert(row, pair.Target, FixedPoint.ToSingle(pair.Count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Insert(Row row, int target, float count)
    {
        for (nuint number = row.HomeOf(target); ; number = row.After(number))
        {
            ref int bucket = ref Bucket(ref FirstBucket(row), number);
            int lane = FindLane(ref bucket, key: 0);
            if (lane < SpareLane)
            {
                Key(ref bucket, lane) = target + 1;
                Count(ref bucket, lane) = count;
                return;
            }

            Key(ref bucket, SpareLane) = Spilled;
        }
    }

    private readonly record struct Row(int First, uint Buckets)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public nuint HomeOf(int target) => (nuint)(((uint)target * GoldenRatio * (ulong)Buckets) >> 32);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public nuint After(nuint bucket) => bucket + 1 == Buckets ? 0 : bucket + 1;
    }
}
