using System.Runtime.CompilerServices;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Tables;

/// <summary>
/// The expected counts of one table on one shard, shared by all threads. Pairs are split into stripes by the short stem of the
/// source word, so threads seldom meet, and each stripe can be merged and summed up to stems on its own. A stripe that outgrows
/// its share of <paramref name="bytes"/> goes to the <paramref name="sink"/> early, which changes no sum.
/// </summary>
internal sealed class LinkCounts(WordInventory source, WordInventory target, long bytes, CountSink sink)
{
    /// <summary>A stripe's runs are labelled with its number. The other two labels follow.</summary>
    public const int StripeCount = 128;
    public const int UnlinkedSourceLabel = StripeCount;
    public const int UnlinkedTargetLabel = StripeCount + 1;
    public const int LabelCount = StripeCount + 2;

    private const int BufferCapacity = 512;

    /// <summary>Threads work on neighbouring stripes, whose stems should not share the cache lines of an array by id.</summary>
    private const int Scatter = 37;

    private readonly PairSums[] _stripes = [.. Enumerable.Range(0, StripeCount).Select(_ => new PairSums())];
    private readonly int _stripeCapacity = PairSums.CapacityIn(bytes / StripeCount);
    private readonly long[] _unlinkedSource = new long[source.Words.Count];
    private readonly long[] _unlinkedTarget = new long[target.Words.Count];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StripeOf(in WordProfile word) => (word.Ids[WordInventory.ShortStemLevel] * Scatter) & (StripeCount - 1);

    /// <summary>Hands all that is left to the sink, once every buffer is closed.</summary>
    public void Close(Work work)
    {
        work.For(StripeCount, Spill);
        sink(UnlinkedSourceLabel, CountRuns.Sparse(_unlinkedSource));
        sink(UnlinkedTargetLabel, CountRuns.Sparse(_unlinkedTarget));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int stripe, ReadOnlySpan<PairCount> pairs)
    {
        PairSums sums = _stripes[stripe];
        lock (sums)
        {
            if (sums.Count + pairs.Length > _stripeCapacity)
            {
                Spill(stripe);
            }

            sums.AddAll(pairs);
        }
    }

    private void Spill(int stripe)
    {
        if (_stripes[stripe].Count > 0)
        {
            sink(stripe, _stripes[stripe].Drain());
        }
    }

    /// <summary>One thread's counts on their way to the shared ones.</summary>
    public sealed class Buffer(LinkCounts shared)
    {
        private readonly PairCount[] _pending = new PairCount[StripeCount * BufferCapacity];
        private readonly int[] _sizes = new int[StripeCount];
        private readonly int _unseenSource = shared._unlinkedSource.Length;
        private readonly int _unseenTarget = shared._unlinkedTarget.Length;

        /// <summary>How often each source word is linked to nothing.</summary>
        public WordTally UnlinkedSource { get; } = new(shared._unlinkedSource);

        public WordTally UnlinkedTarget { get; } = new(shared._unlinkedTarget);

        /// <summary>Adds a count above zero, unless either word is one that the model does not know.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in WordProfile source, int target, float count)
        {
            if (source.Id == _unseenSource || target == _unseenTarget)
            {
                return;
            }

            int stripe = StripeOf(source);
            _pending[(stripe * BufferCapacity) + _sizes[stripe]] = new PairCount(source.Id, target, FixedPoint.From(count));
            _sizes[stripe]++;
            if (_sizes[stripe] == BufferCapacity)
            {
                Flush(stripe);
            }
        }

        /// <summary>Hands over all that is left. Call it once.</summary>
        public void Close()
        {
            for (int stripe = 0; stripe < StripeCount; stripe++)
            {
                Flush(stripe);
            }

            UnlinkedSource.Close();
            UnlinkedTarget.Close();
        }

        private void Flush(int stripe)
        {
            shared.Add(stripe, _pending.AsSpan(stripe * BufferCapacity, _sizes[stripe]));
            _sizes[stripe] = 0;
        }
    }
}
