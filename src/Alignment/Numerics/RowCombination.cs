using System.Numerics;
using System.Runtime.CompilerServices;

using Floats = System.Numerics.Vector<float>;

namespace MtPrep.Alignment.Numerics;

/// <summary>A vector times a matrix, which is the inner loop of the hidden Markov model.</summary>
internal static unsafe class RowCombination
{
    /// <summary>result = Σₖ weights[k] · matrix[k].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(this Matrix matrix, ReadOnlySpan<Floats> weights, Span<Floats> result)
    {
        int rows = matrix.Rows;
        nint width = matrix.Width;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rows, weights.Length * Floats.Count);
        fixed (Floats* weightVectors = &weights[0], cells = &matrix.Vectors[0], sums = &result[..matrix.Width][0])
        {
            float* factors = (float*)weightVectors;
            Floats* band = cells;
            Floats* sum = sums;
            for (nint left = width; left > 0;)
            {
                // One vector alone would leave the processor waiting for each addition, so five are taken as three and two.
                int done =
                    left is 3 or 5 or 6 ? SumBand(factors, band, rows, width, sum, vectors: 3)
                    : left >= 4 ? SumBand(factors, band, rows, width, sum, vectors: 4)
                    : left == 2 ? SumBand(factors, band, rows, width, sum, vectors: 2)
                    : SumBand(factors, band, rows, width, sum, vectors: 1);
                band += done;
                sum += done;
                left -= done;
            }
        }
    }

    /// <summary>
    /// Sums a band of up to four <paramref name="vectors"/>. Inlining makes their number a constant, so the unused sums vanish
    /// and the rest stay in registers. Even and odd rows are summed apart, so that their multiply-adds overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SumBand(float* weight, Floats* row, int rows, nint width, Floats* result, int vectors)
    {
        Floats even1 = default, even2 = default, even3 = default, even4 = default;
        Floats odd1 = default, odd2 = default, odd3 = default, odd4 = default;
        for (float* last = weight + rows - 1; weight < last; weight += 2, row += 2 * width)
        {
            Add(new Floats(weight[0]), row, vectors, ref even1, ref even2, ref even3, ref even4);
            Add(new Floats(weight[1]), row + width, vectors, ref odd1, ref odd2, ref odd3, ref odd4);
        }

        if (int.IsOddInteger(rows))
        {
            Add(new Floats(weight[0]), row, vectors, ref even1, ref even2, ref even3, ref even4);
        }

        // A sum that is out of use goes to the first place, which is written last.
        result[vectors > 3 ? 3 : 0] = even4 + odd4;
        result[vectors > 2 ? 2 : 0] = even3 + odd3;
        result[vectors > 1 ? 1 : 0] = even2 + odd2;
        result[0] = even1 + odd1;
        return vectors;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Floats weight, Floats* row, int vectors, ref Floats a, ref Floats b, ref Floats c, ref Floats d)
    {
        a = Vector.MultiplyAddEstimate(weight, row[0], a);
        b = vectors > 1 ? Vector.MultiplyAddEstimate(weight, row[1], b) : b;
        c = vectors > 2 ? Vector.MultiplyAddEstimate(weight, row[2], c) : c;
        d = vectors > 3 ? Vector.MultiplyAddEstimate(weight, row[3], d) : d;
    }
}
