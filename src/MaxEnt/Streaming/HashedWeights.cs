using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MtPrep.Core.Buffers;

namespace MtPrep.MaxEnt.Streaming;

/// <summary>
/// The weights of features that are known only by the top 40 bits of their keys. A key's first bits pick a bucket of four lanes,
/// so a lookup is one vector comparison with no branch to mispredict. Any number of threads may read one.
/// </summary>
internal sealed class HashedWeights
{
    public const int Lanes = 4;

    /// <summary>With fewer buckets, a bucket's number and a tag would not add up to a whole key.</summary>
    public const int LeastBucketBits = 8;

    public const int MostBucketBits = 24;

    /// <summary>
    /// Flipping this bit of a key gives another in the same bucket, for a second feature that is always read with it.
    /// </summary>
    public const ulong TwinBit = 1UL << IgnoredBits;

    private const int IgnoredBits = 24;

    /// <summary>The tags and the weights of a bucket take 2⁵ bytes.</summary>
    private const int BucketSizeBits = 5;

    private readonly TableMemory _memory;
    private readonly int _bucketBits;
    private readonly int _sizeBits;

    /// <summary>
    /// While a model is learning, each bucket has as many bytes again for <see cref="NotesAt"/>, in the same cache line.
    /// </summary>
    public HashedWeights(int bucketBits, bool withNotes = false)
    {
        _bucketBits = bucketBits;
        _sizeBits = BucketSizeBits + (withNotes ? 1 : 0);
        _memory = TableMemory.Zeroed(1L << (bucketBits + _sizeBits));
    }

    /// <summary>Takes what <see cref="Pack()"/> gave.</summary>
    public HashedWeights(ReadOnlySpan<ulong> features)
        : this(BucketBitsFor(features))
    {
        int lane = 0;
        for (int k = 0; k < features.Length; k++)
        {
            int bucket = BucketOf(features[k]);
            lane = k > 0 && bucket == BucketOf(features[k - 1]) ? lane + 1 : 0;
            Claim(bucket, lane, features[k]);
            WeightAt(bucket, lane) = WeightIn(features[k]);
        }
    }

    /// <summary>The fewest bits that leave no more than four of these sorted features in a bucket.</summary>
    public static int BucketBitsFor(ReadOnlySpan<ulong> features)
    {
        int bits = LeastBucketBits;
        for (int k = Lanes; k < features.Length; k++)
        {
            bits = Math.Max(bits, BitOperations.LeadingZeroCount(features[k] ^ features[k - Lanes]) + 1);
        }

        return bits;
    }

    /// <summary>A feature is its key's top 40 bits and then its weight's top 24.</summary>
    public static ulong Pack(ulong key, float weight) =>
        (key >> IgnoredBits << IgnoredBits) | (BitConverter.SingleToUInt32Bits(weight) >> (32 - IgnoredBits));

    public static float WeightIn(ulong feature) => BitConverter.UInt32BitsToSingle((uint)(feature << (32 - IgnoredBits)));

    /// <summary>Σ λ over the keys. A key that is no feature adds 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Sum(ReadOnlySpan<ulong> keys, ulong flip = 0)
    {
        Vector128<float> sums = Vector128<float>.Zero;
        foreach (ulong key in keys)
        {
            ref Bucket bucket = ref At(BucketOf(key));
            sums += Vector128.Equals(bucket.Tags, Vector128.Create(TagOf(key ^ flip))).AsSingle() & bucket.Weights;
        }

        return (sums[0] + sums[1]) + (sums[2] + sums[3]);
    }

    /// <summary>Asks for buckets that are about to be read, so that their cache misses overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Request(ReadOnlySpan<ulong> keys)
    {
        foreach (ulong key in keys)
        {
            Prefetch.Of(in _memory.At<byte>((nint)BucketOf(key) << _sizeBits));
        }
    }

    /// <summary>The features whose weight is not 0, sorted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong[] Pack()
    {
        List<ulong> features = [];
        for (int bucket = 0; bucket < 1 << _bucketBits; bucket++)
        {
            int first = features.Count;
            for (int lane = 0; lane < Lanes; lane++)
            {
                if (WeightAt(bucket, lane) != 0)
                {
                    ulong key = ((ulong)bucket << (64 - _bucketBits)) | ((ulong)At(bucket).Tags[lane] << IgnoredBits);
                    features.Add(Pack(key, WeightAt(bucket, lane)));
                }
            }

            CollectionsMarshal.AsSpan(features)[first..].Sort();
        }

        return [.. features];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BucketOf(ulong key) => (int)(key >> (64 - _bucketBits));

    /// <summary>The lane of its bucket that holds the key, or else a number past the last lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LaneOf(int bucket, ulong key) =>
        BitOperations.TrailingZeroCount(
            Vector128.Equals(At(bucket).Tags, Vector128.Create(TagOf(key))).ExtractMostSignificantBits()
        );

    /// <summary>Gives a lane whose weight is 0 to another key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(int bucket, int lane, ulong key) =>
        Unsafe.Add(ref Unsafe.As<Vector128<uint>, uint>(ref At(bucket).Tags), lane & (Lanes - 1)) = TagOf(key);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float WeightAt(int bucket, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Vector128<float>, float>(ref At(bucket).Weights), lane & (Lanes - 1));

    /// <summary>Eight bytes for each lane, in a table that was made with notes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> NotesAt<T>(int bucket)
        where T : unmanaged => MemoryMarshal.CreateSpan(ref Unsafe.As<Bucket, T>(ref Unsafe.Add(ref At(bucket), 1)), Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Bucket At(int bucket) => ref _memory.At<Bucket>((nint)bucket << _sizeBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint TagOf(ulong key) => (uint)(key >> IgnoredBits);

    private struct Bucket
    {
        public Vector128<uint> Tags;
        public Vector128<float> Weights;
    }
}
