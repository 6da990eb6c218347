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

    /// <summary>The products are singles, and their sum is a double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        ReadOnlySpan<Vector<float>> x = MemoryMarshal.Cast<float, Vector<float>>(a);
        ReadOnlySpan<Vector<float>> y = MemoryMarshal.Cast<float, Vector<float>>(b);
        Vector<double> sums = default;
        for (int i = 0; i < x.Length; i++)
        {
            sums += Widened(x[i] * y[i]);
        }

        double sum = Vector.Sum(sums);
        for (int i = x.Length * Vector<float>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Half as many doubles with the same sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Widened(Vector<float> terms) => Vector.WidenLower(terms) + Vector.WidenUpper(terms);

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
}
