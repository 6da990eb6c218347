using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MtPrep.MaxEnt.Numerics;

/// <summary>
/// Sums in a fixed order. <c>TensorPrimitives</c> groups the terms of a long sum by where the array happens to lie in memory,
/// which would change the last bits from run to run.
/// </summary>
internal static class Sums
{
    /// <summary>The highest score, which is taken from all of them so that no exponential overflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Top<T>(ReadOnlySpan<T> scores)
        where T : INumber<T>, IMinMaxValue<T>
    {
        T top = T.MinValue;
        foreach (T score in scores)
        {
            top = T.MaxNative(top, score);
        }

        return top;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> x = MemoryMarshal.Cast<double, Vector<double>>(a);
        ReadOnlySpan<Vector<double>> y = MemoryMarshal.Cast<double, Vector<double>>(b);
        Vector<double> even = default;
        Vector<double> odd = default;
        for (int i = 0; i + 1 < x.Length; i += 2)
        {
            even += x[i] * y[i];
            odd += x[i + 1] * y[i + 1];
        }

        double sum = Vector.Sum(even + odd);
        int vectorsDone = x.Length & ~1;
        for (int i = vectorsDone * Vector<double>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>sums += factor · terms, for rows too short to be worth a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled<T>(ReadOnlySpan<T> terms, T factor, Span<T> sums)
        where T : INumber<T>
    {
        int i = 0;
        for (; i + Vector<T>.Count <= sums.Length; i += Vector<T>.Count)
        {
            Vector<T> sum = new Vector<T>(sums[i..]) + (factor * new Vector<T>(terms[i..]));
            sum.CopyTo(sums[i..]);
        }

        for (; i < sums.Length; i++)
        {
            sums[i] += factor * terms[i];
        }
    }

    /// <summary>
    /// As <see cref="OfRows"/>, for any number of rows: singles are summed in short runs, and the runs as doubles.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfManyRows(ReadOnlySpan<int> rows, ReadOnlySpan<float> table, int stride, Span<double> sums)
    {
        const int RowsPerRun = 4096;
        const int ColumnsAtOnce = 32;
        Span<float> buffer = stackalloc float[ColumnsAtOnce];
        sums.Clear();
        for (int column = 0; column < sums.Length; column += ColumnsAtOnce)
        {
            Span<float> runSums = buffer[..Math.Min(ColumnsAtOnce, sums.Length - column)];
            for (int first = 0; first < rows.Length; first += RowsPerRun)
            {
                OfRows(rows.Slice(first, Math.Min(RowsPerRun, rows.Length - first)), table[column..], stride, runSums);
                for (int k = 0; k < runSums.Length; k++)
                {
                    sums[column + k] += runSums[k];
                }
            }
        }
    }

    /// <summary>sums[k] = Σ table[row · stride + k] over these rows, a vector of k at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void OfRows<T>(ReadOnlySpan<int> rows, ReadOnlySpan<T> table, int stride, Span<T> sums)
        where T : INumber<T>
    {
        int k = 0;
        for (; k + Vector<T>.Count <= sums.Length; k += Vector<T>.Count)
        {
            Vector<T> sum = default;
            foreach (int row in rows)
            {
                sum += new Vector<T>(table.Slice((row * stride) + k, Vector<T>.Count));
            }

            sum.CopyTo(sums[k..]);
        }

        for (; k < sums.Length; k++)
        {
            T sum = T.Zero;
            foreach (int row in rows)
            {
                sum += table[(row * stride) + k];
            }

            sums[k] = sum;
        }
    }
}
