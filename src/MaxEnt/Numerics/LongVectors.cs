using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace MtPrep.MaxEnt.Numerics;

/// <summary>
/// Arithmetic on vectors of weights, shared among the threads. The stripes are the same for any number of threads, and so
/// are the sums.
/// </summary>
internal sealed class LongVectors(ParallelOptions parallelism)
{
    private const int StripeLength = 1 << 14;

    public double Dot(double[] x, double[] y)
    {
        double[] sums = new double[(x.Length / StripeLength) + 1];
        ForEachStripe(x.Length, at => sums[at.Start.Value / StripeLength] = Sums.Dot(x.AsSpan(at), y.AsSpan(at)));
        return sums.Sum();
    }

    /// <summary>result = a·x + b·y.</summary>
    public void Combine(double a, double[] x, double b, double[] y, double[] result) =>
        ForEachStripe(x.Length, at => Combine(a, x.AsSpan(at), b, y.AsSpan(at), result.AsSpan(at)));

    public void Scale(double a, double[] x, double[] result) => Combine(a, x, 0, x, result);

    /// <summary>resultᵢ = xᵢ·yᵢ.</summary>
    public void Multiply(double[] x, double[] y, double[] result) =>
        ForEachStripe(x.Length, at => TensorPrimitives.Multiply<double>(x.AsSpan(at), y.AsSpan(at), result.AsSpan(at)));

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
}
