using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>A node of a tree whose two halves change places: [Start, Split) and [Split, End).</summary>
internal readonly record struct Inversion(int Start, int Split, int End);

/// <summary>
/// Finds the binary tree of straight and inverted nodes (Wu 1997) with the greatest gain, by CKY. Inverting a node gains the sum
/// over the pairs that it swaps (Tromble and Eisner 2009), which two-dimensional running sums give in constant time. Gains are
/// whole numbers, so the sums are exact. One for each thread.
/// </summary>
internal sealed class TreeSearch
{
    /// <summary>A row has room for a whole vector past its last item.</summary>
    private const int Stride = MovableRuns.MostWords + 9;

    /// <summary>At [i, j], the gain of all pairs (a, b) with a &lt; i and b &lt; j.</summary>
    private readonly long[] _sums = new long[Stride * Stride];

    /// <summary>The best gain of a span, at both [start, end] and [end, start], so that CKY reads along rows.</summary>
    private readonly long[] _best = new long[Stride * Stride];

    /// <summary>At [end, split], what the pairs across the split would gain in a span from 0.</summary>
    private readonly long[] _across = new long[Stride * Stride];

    private readonly long[] _costs = new long[Stride];

    /// <summary>
    /// The inverted nodes, outer ones first. A swap of items a &lt; b gains <c>gains[a · count + b]</c>. An inverted node pays
    /// the <paramref name="costs"/> of the gaps at its start, split and end, of which there is one more than there are items.
    /// </summary>
    public List<Inversion> Best(ReadOnlySpan<long> gains, ReadOnlySpan<long> costs)
    {
        int count = costs.Length - 1;
        costs.CopyTo(_costs);
        SumUp(gains, count);
        for (int length = 2; length <= count; length++)
        {
            for (int start = 0; start + length <= count; start++)
            {
                long gain = BestGain(start, start + length);
                _best[(start * Stride) + start + length] = gain;
                _best[((start + length) * Stride) + start] = gain;
            }
        }

        List<Inversion> inversions = [];
        Collect(0, count, inversions);
        return inversions;
    }

    /// <summary>What the pairs of an inverted node gain, before its costs.</summary>
    public long GainOf(Inversion node) =>
        _across[(node.End * Stride) + node.Split]
        - _sums[(node.Start * Stride) + node.End]
        + _sums[(node.Start * Stride) + node.Split];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumUp(ReadOnlySpan<long> gains, int count)
    {
        for (int a = 0; a < count; a++)
        {
            int below = (a + 1) * Stride;
            long row = 0;
            for (int b = 0; b < count; b++)
            {
                row += b > a ? gains[(a * count) + b] : 0;
                _sums[below + b + 1] = _sums[(a * Stride) + b + 1] + row;
                _across[((b + 1) * Stride) + a + 1] = _sums[below + b + 1] - _sums[below + a + 1];
            }
        }
    }

    /// <summary>The greatest <see cref="TotalOf"/> a span, over several splits at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long BestGain(int start, int end)
    {
        var ofSpan = new Vector<long>(_sums[(start * Stride) + end] + _costs[start] + _costs[end]);
        Vector<long> best = Vector<long>.Zero;
        for (int split = start + 1; split < end; split += Vector<long>.Count)
        {
            int fromStart = (start * Stride) + split;
            int fromEnd = (end * Stride) + split;
            Vector<long> ofSplit = new Vector<long>(_sums, fromStart) - new Vector<long>(_costs, split);
            Vector<long> inverting = new Vector<long>(_across, fromEnd) + ofSplit - ofSpan;
            Vector<long> halves = new Vector<long>(_best, fromStart) + new Vector<long>(_best, fromEnd);
            Vector<long> isInSpan = Vector.LessThan(Vector<long>.Indices, new Vector<long>(end - split));
            best = Vector.Max(best, (halves + Vector.Max(inverting, Vector<long>.Zero)) & isInSpan);
        }

        long greatest = 0;
        for (int lane = 0; lane < Vector<long>.Count; lane++)
        {
            greatest = Math.Max(greatest, best[lane]);
        }

        return greatest;
    }

    /// <summary>The gain of the best tree that has this node on top, whether straight or inverted.</summary>
    private long TotalOf(Inversion node) =>
        _best[(node.Start * Stride) + node.Split] + _best[(node.End * Stride) + node.Split] + Math.Max(NetGainOf(node), 0);

    private long NetGainOf(Inversion node) => GainOf(node) - _costs[node.Start] - _costs[node.Split] - _costs[node.End];

    private void Collect(int start, int end, List<Inversion> inversions)
    {
        long best = _best[(start * Stride) + end];
        if (best == 0)
        {
            return;
        }

        var node = new Inversion(start, start + 1, end);
        while (TotalOf(node) < best)
        {
            node = node with { Split = node.Split + 1 };
        }

        if (NetGainOf(node) > 0)
        {
            inversions.Add(node);
        }

        Collect(start, node.Split, inversions);
        Collect(node.Split, end, inversions);
    }
}
