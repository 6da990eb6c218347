using System.Runtime.CompilerServices;

namespace MtPrep.Alignment;

/// <summary>
/// The expected counts of one pass, shared by all threads. Pairs are split into stripes by the short stem of the source word,
/// so threads seldom meet, and each stripe can be summed up to stems on its own.
/// </summary>
internal sealed class LinkCounts(WordInventory source, WordInventory target)
{
    public const int StripeCount = 128;

    public WordInventory Source => source;

    public WordInventory Target => target;

    public PairSums[] Stripes { get; } = [.. Enumerable.Range(0, StripeCount).Select(_ => new PairSums())];

    /// <summary>How often each source word is linked to nothing.</summary>
    public long[] UnlinkedSource { get; } = new long[source.Size(0)];

    public long[] UnlinkedTarget { get; } = new long[target.Size(0)];

    /// <summary>Adds a count above zero, from one thread at a time.</summary>
    public void Add(int sourceWord, int targetWord, float count) =>
        Stripes[StripeOf(source.Profiles[sourceWord])].Add(new PairCount(sourceWord, targetWord, FixedPoint.From(count)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StripeOf(in WordProfile word) => word.Ids[WordInventory.Levels - 1] & (StripeCount - 1);

    /// <summary>One thread's counts on their way to the shared ones.</summary>
    public sealed class Buffer(LinkCounts shared)
    {
        private const int Capacity = 512;

        private readonly PairCount[] _pending = new PairCount[StripeCount * Capacity];
        private readonly int[] _sizes = new int[StripeCount];

        public long[] UnlinkedSource { get; } = FreshMemory.Zeroed<long>(shared.UnlinkedSource.Length);

        public long[] UnlinkedTarget { get; } = FreshMemory.Zeroed<long>(shared.UnlinkedTarget.Length);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in WordProfile source, int target, float count)
        {
            int stripe = StripeOf(source);
            _pending[(stripe * Capacity) + _sizes[stripe]] = new PairCount(source.Ids[0], target, FixedPoint.From(count));
            if (++_sizes[stripe] == Capacity)
            {
                Flush(stripe);
            }
        }

        /// <summary>Hands over all that is left. Call it once, from one thread at a time.</summary>
        public void Close()
        {
            for (int stripe = 0; stripe < StripeCount; stripe++)
            {
                Flush(stripe);
            }

            AddAll(UnlinkedSource, shared.UnlinkedSource);
            AddAll(UnlinkedTarget, shared.UnlinkedTarget);
        }

        private static void AddAll(long[] counts, long[] sums)
        {
            for (int i = 0; i < counts.Length; i++)
            {
                sums[i] += counts[i];
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Flush(int stripe)
        {
            PairSums sums = shared.Stripes[stripe];
            lock (sums)
            {
                foreach (PairCount pair in _pending.AsSpan(stripe * Capacity, _sizes[stripe]))
                {
                    sums.Add(pair);
                }
            }

            _sizes[stripe] = 0;
        }
    }
}
