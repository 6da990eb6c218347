using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MtPrep.MaxEnt.Numerics;

/// <summary>
/// sums[k] = Σ table[row · stride + k] over a list of rows: the inner loop of a sparse product. The rows are not checked.
/// </summary>
internal static class RowSums
{
    /// <summary>Each pass over the rows waits for the memory, so it takes as many columns as the registers hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Of<T>(ReadOnlySpan<int> rows, ReadOnlySpan<T> table, int stride, Span<T> sums)
        where T : unmanaged, INumber<T>
    {
        ref T cells = ref MemoryMarshal.GetReference(table);
        if (sums.Length == 1)
        {
            sums[0] = OfColumn(rows, ref cells, stride);
        }
        else if (sums.Length < Vector<T>.Count)
        {
            OfNarrow(rows, ref cells, stride, sums);
        }
        else
        {
            OfWide(rows, ref cells, stride, sums);
        }
    }

    /// <summary>One sum for each of these <paramref name="lists"/> of rows, from a table of one column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfEach(SparseRows matrix, Range lists, double[] column, Span<double> sums)
    {
        ref double cells = ref MemoryMarshal.GetArrayDataReference(column);
        int first = lists.Start.Value;
        for (int list = 0; list < sums.Length; list++)
        {
            sums[list] = OfColumn(matrix[first + list], ref cells, stride: 1);
        }
    }

    /// <summary>Two sums, so that their additions overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T OfColumn<T>(ReadOnlySpan<int> rows, ref T column, nint stride)
        where T : unmanaged, INumber<T>
    {
        T even = T.Zero;
        T odd = T.Zero;
        for (int i = 1; i < rows.Length; i += 2)
        {
            even += Unsafe.Add(ref column, rows[i - 1] * stride);
            odd += Unsafe.Add(ref column, rows[i] * stride);
        }

        return int.IsOddInteger(rows.Length) ? even + odd + Unsafe.Add(ref column, rows[^1] * stride) : even + odd;
    }

    /// <summary>Two columns at a time. The last two may overlap those before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void OfNarrow<T>(ReadOnlySpan<int> rows, ref T cells, nint stride, Span<T> sums)
        where T : unmanaged, INumber<T>
    {
        for (int next = 0; next < sums.Length; next += 2)
        {
            int k = Math.Min(next, sums.Length - 2);
            T first = T.Zero;
            T second = T.Zero;
            foreach (int row in rows)
            {
                ref T cell = ref Unsafe.Add(ref cells, (row * stride) + k);
                first += cell;
                second += Unsafe.Add(ref cell, 1);
            }

            sums[k] = first;
            sums[k + 1] = second;
        }
    }

    /// <summary>Four vectors at a time. One that would pass the last column moves back, and overlaps the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void OfWide<T>(ReadOnlySpan<int> rows, ref T cells, nint stride, Span<T> sums)
        where T : unmanaged, INumber<T>
    {
        int last = sums.Length - Vector<T>.Count;
        for (int k = 0; k < sums.Length; k += 4 * Vector<T>.Count)
        {
            nuint firstAt = (nuint)Math.Min(k, last);
            nuint secondAt = (nuint)Math.Min(k + Vector<T>.Count, last);
            nuint thirdAt = (nuint)Math.Min(k + (2 * Vector<T>.Count), last);
            nuint fourthAt = (nuint)Math.Min(k + (3 * Vector<T>.Count), last);
            Vector<T> first = default, second = default, third = default, fourth = default;
            foreach (int row in rows)
            {
                ref T start = ref Unsafe.Add(ref cells, row * stride);
                first += Vector.LoadUnsafe(ref start, firstAt);
                second += Vector.LoadUnsafe(ref start, secondAt);
                third += Vector.LoadUnsafe(ref start, thirdAt);
                fourth += Vector.LoadUnsafe(ref start, fourthAt);
            }

            first.StoreUnsafe(ref sums[0], firstAt);
            second.StoreUnsafe(ref sums[0], secondAt);
            third.StoreUnsafe(ref sums[0], thirdAt);
            fourth.StoreUnsafe(ref sums[0], fourthAt);
        }
    }
}
