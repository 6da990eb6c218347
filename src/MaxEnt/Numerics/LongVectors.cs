using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtPrep.MaxEnt.Numerics;

/// <summary>
/// Arithmetic on vectors of weights, shared among the threads. The stripes are the same for any number of threads, and so
/// are the sums.
/// </summary>
internal sealed class LongVectors(ParallelOptions parallelism)
{
    private const int StripeLength = 1 << 14;

    public double Dot(double[] x, double[] y) => SumOverStripes(x.Length, at => Sums.Dot(x.AsSpan(at), y.AsSpan(at)));

    /// <summary>result = a·x + b·y.</summary>
    public void Combine(double a, double[] x, double b, double[] y, double[] result) =>
        ForEachStripe(x.Length, at => Combine(a, x.AsSpan(at), b, y.AsSpan(at), result.AsSpan(at)));

    public void Scale(double a, double[] x, double[] result) => Combine(a, x, 0, x, result);

    /// <summary>resultᵢ = xᵢ·yᵢ.</summary>
    public void Multiply(double[] x, double[] y, double[] result) =>
        ForEachStripe(x.Length, at => Multiply(x.AsSpan(at), y.AsSpan(at), result.AsSpan(at)));

    public void Copy(double[] x, double[] result) => ForEachStripe(x.Length, at => x.AsSpan(at).CopyTo(result.AsSpan(at)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Combine(double a, ReadOnlySpan<double> x, double b, ReadOnlySpan<double> y, Span<double> result)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= x.Length; i += Vector<double>.Count)
        {
            ((a * new Vector<double>(x[i..])) + (b * new Vector<double>(y[i..]))).CopyTo(result[i..]);
        }

        for (; i < x.Length; i++)
        {
            result[i] = (a * x[i]) + (b * y[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= x.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(x[i..]) * new Vector<double>(y[i..])).CopyTo(result[i..]);
        }

        for (; i < x.Length; i++)
        {
            result[i] = x[i] * y[i];
        }
    }

    private void ForEachStripe(int length, Action<Range> action)
    {
        if (length <= StripeLength)
        {
            action(0..length);
            return;
        }

        int stripes = ((length - 1) / StripeLength) + 1;
        Parallel.For(0, stripes, parallelism, stripe =>
        {
            int start = stripe * StripeLength;
            action(start..(start + Math.Min(StripeLength, length - start)));
        });
    }

    private double SumOverStripes(int length, Func<Range, double> sumOf)
    {
        double[] sums = new double[(length / StripeLength) + 1];
        ForEachStripe(length, at => sums[at.Start.Value / StripeLength] = sumOf(at));
        return sums.Sum();
    }
}
