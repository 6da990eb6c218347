using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Core.Buffers;
using MtPrep.MaxEnt.Events;

namespace MtPrep.MaxEnt.Model;

/// <summary>
/// The log odds of two binary models that read the same predicates. It is a cuckoo table (Pagh and Rodler 2004): a key is in one
/// of two slots, so a look-up reads both and has no branch to mispredict. Safe to share between threads.
/// </summary>
internal sealed class PairedWeights
{
    private const int MostEvictions = 200;

    private readonly TableMemory _memory;
    private readonly int _size;
    private readonly ulong _seed;

    public PairedWeights(MaxEntModel first, MaxEntModel second)
    {
        static float LogOdds(MaxEntModel model, ulong key) => model.WeightOf(key, 1) - model.WeightOf(key, 0);
        Slot SlotOf(ulong key) => new(key, Unsafe.BitCast<Vector2, long>(new(LogOdds(first, key), LogOdds(second, key))));
        IReadOnlyList<ulong> keys = new KeyIndex([.. first.PredicateKeys, .. second.PredicateKeys]).Keys;

        // Under half full, nearly every seed finds room for all.
        _size = (int)BitOperations.RoundUpToPowerOf2((uint)(2.3 * keys.Count) + 16);
        _memory = TableMemory.Zeroed((long)_size * Unsafe.SizeOf<Slot>());
        while (!keys.Select(SlotOf).All(TryInsert))
        {
            Slots.Clear();
            _seed = Keys.Combine(_seed, Keys.Bias);
        }
    }

    private Span<Slot> Slots => MemoryMarshal.CreateSpan(ref _memory.At<Slot>(0), _size);

    /// <summary>Adds the weights of these predicates, in order, to the two models' sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector2 Add(Vector2 sums, ReadOnlySpan<ulong> predicates)
    {
        Span<Slot> slots = Slots;
        foreach (ulong key in predicates)
        {
            (int one, int other) = PlacesOf(key);
            Prefetch.Of(in slots[one]);
            Prefetch.Of(in slots[other]);
        }

        foreach (ulong key in predicates)
        {
            (int one, int other) = PlacesOf(key);
            sums += Unsafe.BitCast<long, Vector2>(slots[one].WeightsIf(key) | slots[other].WeightsIf(key));
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int One, int Other) PlacesOf(ulong key)
    {
        ulong hash = Keys.Combine(_seed, key);
        return ((int)hash & (_size - 1), (int)(hash >> 32) & (_size - 1));
    }

    private bool TryInsert(Slot entry)
    {
        int place = -1;
        for (int evictions = 0; evictions < MostEvictions && entry.Weights != 0; evictions++)
        {
            (int one, int other) = PlacesOf(entry.Key);
            place = place == one ? other : one;
            (Slots[place], entry) = (entry, Slots[place]);
        }

        return entry.Weights == 0;
    }

    /// <summary>The weights are the bits of two singles. A slot with none is empty.</summary>
    private readonly record struct Slot(ulong Key, long Weights)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long WeightsIf(ulong key) => Weights & -(long)Unsafe.BitCast<bool, byte>(Key == key);
    }
}
