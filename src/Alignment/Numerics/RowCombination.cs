using System.Numerics;
using System.Runtime.CompilerServices;

using Floats = System.Numerics.Vector<float>;

namespace MtPrep.Alignment.Numerics;

/// <summary>A vector times a matrix, which is the inner loop of the hidden Markov model.</summary>
internal static unsafe class RowCombination
{
    /// <summary>result = Σₖ weights[k] · matrix[k], for a matrix of so many rows of <paramref name="width"/> vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Combine(Floats* weights, Floats* matrix, int rows, nint width, Floats* result)
    {
        float* factors = (float*)weights;
        for (nint done = 0; done < width;)
        {
            // Under three vectors leave the processor waiting for each addition, so seven and eight start with four.
            done += (width - done) switch
            {
                1 => SumBand<Floats>(factors, matrix + done, rows, width, result + done),
                2 => SumBand<InlineArray2<Floats>>(factors, matrix + done, rows, width, result + done),
                3 => SumBand<InlineArray3<Floats>>(factors, matrix + done, rows, width, result + done),
                4 or 7 or 8 => SumBand<InlineArray4<Floats>>(factors, matrix + done, rows, width, result + done),
                5 => SumBand<InlineArray5<Floats>>(factors, matrix + done, rows, width, result + done),
                _ => SumBand<InlineArray6<Floats>>(factors, matrix + done, rows, width, result + done),
            };
        }
    }

    /// <summary>
    /// Sums a band of as many vectors as its type holds, and returns that number. It is a constant to the compiler, so the unused
    /// sums vanish and the rest stay in registers. Even and odd rows are summed apart, so that their multiply-adds overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int SumBand<TBand>(float* weight, Floats* row, int rows, nint width, Floats* result)
        where TBand : struct
    {
        int vectors = Unsafe.SizeOf<TBand>() / sizeof(Floats);
        Floats even1 = default, even2 = default, even3 = default, even4 = default, even5 = default, even6 = default;
        Floats odd1 = default, odd2 = default, odd3 = default, odd4 = default, odd5 = default, odd6 = default;
        for (float* last = weight + rows - 1; weight < last; weight += 2, row += 2 * width)
        {
            Add(new(weight[0]), row, vectors, ref even1, ref even2, ref even3, ref even4, ref even5, ref even6);
            Add(new(weight[1]), row + width, vectors, ref odd1, ref odd2, ref odd3, ref odd4, ref odd5, ref odd6);
        }

        if (int.IsOddInteger(rows))
        {
            Add(new(weight[0]), row, vectors, ref even1, ref even2, ref even3, ref even4, ref even5, ref even6);
        }

        // A sum that is out of use goes to the first place, which is written last.
        result[vectors > 5 ? 5 : 0] = even6 + odd6;
        result[vectors > 4 ? 4 : 0] = even5 + odd5;
        result[vectors > 3 ? 3 : 0] = even4 + odd4;
        result[vectors > 2 ? 2 : 0] = even3 + odd3;
        result[vectors > 1 ? 1 : 0] = even2 + odd2;
        result[0] = even1 + odd1;
        return vectors;
    }

    /// <summary>The sums are passed one by one, because the compiler would keep a struct of them in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(
        Floats weight, Floats* row, int vectors,
        ref Floats a, ref Floats b, ref Floats c, ref Floats d, ref Floats e, ref Floats f)
    {
        a = Vector.MultiplyAddEstimate(weight, row[0], a);
        b = vectors > 1 ? Vector.MultiplyAddEstimate(weight, row[1], b) : b;
        c = vectors > 2 ? Vector.MultiplyAddEstimate(weight, row[2], c) : c;
        d = vectors > 3 ? Vector.MultiplyAddEstimate(weight, row[3], d) : d;
        e = vectors > 4 ? Vector.MultiplyAddEstimate(weight, row[4], e) : e;
        f = vectors > 5 ? Vector.MultiplyAddEstimate(weight, row[5], f) : f;
    }
}
