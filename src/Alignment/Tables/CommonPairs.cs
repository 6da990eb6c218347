using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MtPrep.Alignment.Numerics;
using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Tables;

/// <summary>
/// A dense copy of the counts between the commonest words, by rank. These make most cells of a pair, and here they need no search
/// and share their cache lines. The last rank stands for all rarer words, and its counts stay 0.
/// </summary>
internal sealed class CommonPairs
{
    private const int CountsInLine = 16;
    private const int MostLines = 127;

    /// <summary>Up to this many lines in a row, a copy takes under 2 MB, so a small table can afford a wider one.</summary>
    private const int CheapLines = 40;

    private readonly int _size;
    private readonly TableMemory _memory;

    /// <summary>The two lists of ranks are by id.</summary>
    public CommonPairs(PairCount[][] stripes, int[] sourceRanks, int[] targetRanks, Work work)
    {
        // A cell for each pair keeps a large table's copy to a quarter of its memory.
        // With an even number of lines in a row, the rows' first lines would crowd into a few sets of the cache.
        long pairs = stripes.Sum(stripe => (long)stripe.Length);
        int lines = (int)Math.Sqrt(pairs) / CountsInLine;
        _size = CountsInLine * (Math.Clamp(lines, Math.Min(2 * lines, CheapLines), MostLines) | 1);
        _memory = TableMemory.Zeroed(Bytes);
        work.For(stripes.Length, stripe => Fill(stripes[stripe], sourceRanks, targetRanks));
    }

    public int RareRank => _size - 1;

    public long Bytes => (long)_size * _size * sizeof(float);

    /// <summary>Fills every cell, padding included, from the ranks of its row and column. None may pass the rare one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Read(ReadOnlySpan<int> sourceRanks, ReadOnlySpan<int> targetRanks, Matrix counts)
    {
        nint size = _size;
        nint stride = counts.Stride;
        sourceRanks = sourceRanks[..counts.Rows];
        fixed (float* table = &_memory.At<float>(0), cells = counts.Cells)
        {
            // Four columns at a time, whose ranks stay in registers.
            for (int column = 0; column < stride; column += 4)
            {
                float* first = table + targetRanks[column];
                float* second = table + targetRanks[column + 1];
                float* third = table + targetRanks[column + 2];
                float* fourth = table + targetRanks[column + 3];
                float* cell = cells + column;
                foreach (int rank in sourceRanks)
                {
                    nint row = rank * size;
                    Vector128.Create(first[row], second[row], third[row], fourth[row]).Store(cell);
                    cell += stride;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(PairCount[] pairs, int[] sourceRanks, int[] targetRanks)
    {
        foreach (PairCount pair in pairs)
        {
            int source = sourceRanks[pair.Source];
            int target = targetRanks[pair.Target];
            if (Branchless.Max(source, target) < RareRank)
            {
                _memory.At<float>(((source * _size) + target) * sizeof(float)) = FixedPoint.ToSingle(pair.Count);
            }
        }
    }
}
