using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MtPrep.Core.Buffers;
using MtPrep.Core.Hashing;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.MaxEnt.Model;

/// <summary>
/// The log odds of two binary models that read the same predicates. It is a perfect hash table, in which each
/// bucket of keys has a pilot that sends them to free slots. So the table is nearly full, and a look-up reads one slot
/// and has no branch to mispredict. Safe to share between threads.
/// </summary>
internal sealed class PairedWeights
{
    private const double SlotsPerKey = 1.2;
    private const int KeysPerBucket = 2;

    private readonly Slot[] _slots;
    private readonly uint[] _pilots;

    public PairedWeights(MaxEntModel first, MaxEntModel second)
    {
        static float LogOdds(MaxEntModel model, ulong key) => model.WeightOf(key, 1) - model.WeightOf(key, 0);
        Slot SlotOf(ulong key) => new(key, Unsafe.BitCast<Vector2, long>(new(LogOdds(first, key), LogOdds(second, key))));
        IReadOnlyList<ulong> keys = new KeyIndex([.. first.PredicateKeys, .. second.PredicateKeys]).Keys;
        _slots = new Slot[(int)(SlotsPerKey * keys.Count) + 16];
        _pilots = new uint[(keys.Count / KeysPerBucket) + 1];
        Bias = new Vector2(LogOdds(first, Keys.Bias), LogOdds(second, Keys.Bias));
        Slot[] entries = [.. keys.Select(SlotOf).Where(entry => entry.Weights != 0)];
        SparseRows buckets = Buckets(entries);

        // The largest buckets go first, while most slots are free.
        foreach (int bucket in Enumerable.Range(0, buckets.Count).OrderByDescending(bucket => buckets[bucket].Length))
        {
            while (!TryPlace(entries, buckets[bucket]))
            {
                _pilots[bucket]++;
            }
        }
    }

    /// <summary>The two log odds where no other predicate holds.</summary>
    public Vector2 Bias { get; }

    /// <summary>Starts to fetch these predicates' slots. They are there sooner if other work comes before the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expect(ReadOnlySpan<ulong> predicates, Span<Lookup> lookups)
    {
        Slot[] slots = _slots;
        for (int i = 0; i < predicates.Length; i++)
        {
            lookups[i] = new Lookup(predicates[i], PlaceOf(predicates[i]));
            Prefetch.Of(in slots[lookups[i].Place]);
        }
    }

    /// <summary>Adds the weights of the expected predicates, in order, to the two models' sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector2 Add(Vector2 sums, ReadOnlySpan<Lookup> lookups)
    {
        Slot[] slots = _slots;
        foreach ((ulong key, int place) in lookups)
        {
            sums += Vector128.CreateScalar(slots[place].WeightsIf(key)).AsSingle().AsVector2();
        }

        return sums;
    }

    /// <summary>A number below <paramref name="count"/>, from the upper half of a hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Scaled(ulong hash, int count) => (int)(((hash >> 32) * (uint)count) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BucketOf(ulong key) => Scaled(key * Keys.Bias, _pilots.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(ulong key) => Scaled((key ^ (_pilots[BucketOf(key)] * Keys.Bias)) * Fibonacci.Multiplier, _slots.Length);

    /// <summary>The indices of each bucket's entries.</summary>
    private SparseRows Buckets(Slot[] entries)
    {
        int[] bucketOfEntry = Array.ConvertAll(entries, entry => BucketOf(entry.Key));
        return new SparseRows([.. Enumerable.Range(0, entries.Length + 1)], bucketOfEntry).Transpose(_pilots.Length);
    }

    /// <summary>Puts all of a bucket's entries in their slots, or none if one is taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPlace(Slot[] entries, ReadOnlySpan<int> bucket)
    {
        int placed = 0;
        while (placed < bucket.Length && _slots[PlaceOf(entries[bucket[placed]].Key)].Weights == 0)
        {
            Slot entry = entries[bucket[placed++]];
            _slots[PlaceOf(entry.Key)] = entry;
        }

        foreach (int entry in placed < bucket.Length ? bucket[..placed] : [])
        {
            _slots[PlaceOf(entries[entry].Key)] = default;
        }

        return placed == bucket.Length;
    }

    /// <summary>A predicate, and the only slot that could hold it.</summary>
    public readonly record struct Lookup(ulong Key, int Place);

    /// <summary>The weights are the bits of two singles. A slot with none is empty.</summary>
    private readonly record struct Slot(ulong Key, long Weights)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long WeightsIf(ulong key) => Weights & -(long)Unsafe.BitCast<bool, byte>(Key == key);
    }
}
