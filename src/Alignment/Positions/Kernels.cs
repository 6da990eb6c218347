using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MtPrep.Alignment.Positions;

/// <summary>Vector loops over the padded rows of a <see cref="Matrix"/>. <see cref="Vector{T}"/> runs on AVX2 and on Arm.</summary>
internal static class Kernels
{
    /// <summary>How many cells <see cref="Above"/> looks at.</summary>
    public const int MaskWidth = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<float>> Vectors(this Span<float> row) => MemoryMarshal.Cast<float, Vector<float>>(row);

    /// <summary>result = Σₖ weights[k·step] · matrix[k], over the first <paramref name="rows"/> rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void Combine(ReadOnlySpan<float> weights, int step, Matrix matrix, int rows, Span<float> result)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((rows - 1) * step, weights.Length);
        fixed (
            float* firstWeight = weights,
                cells = matrix.Cells[..(rows * matrix.Stride)],
                sums = result[..matrix.Stride]
        )
        {
            nint width = matrix.Stride / Vector<float>.Count;
            for (nint column = 0; column < width; column += 3)
            {
                // Three vectors of even rows and three of odd rows stay in registers, so that six multiply-adds overlap.
                // Past the last column, the same vector is simply computed again.
                nint second = column + 1 < width ? 1 : 0,
                    third = column + 2 < width ? 2 : second;
                Vector<float>* even = (Vector<float>*)cells + column,
                    sum = (Vector<float>*)sums + column;
                Vector<float> a = default,
                    b = default,
                    c = default,
                    d = default,
                    e = default,
                    f = default;
                float* weight = firstWeight;
                for (int left = rows; left > 0; left -= 2, even += 2 * width, weight += 2 * step)
                {
                    var w = new Vector<float>(*weight);
                    (a, b, c) = (Fma(w, *even, a), Fma(w, *(even + second), b), Fma(w, *(even + third), c));
                    if (left > 1)
                    {
                        Vector<float>* odd = even + width;
                        w = new Vector<float>(weight[step]);
                        (d, e, f) = (Fma(w, *odd, d), Fma(w, *(odd + second), e), Fma(w, *(odd + third), f));
                    }
                }

                (sum[0], sum[second], sum[third]) = (a + d, b + e, c + f);
            }
        }
    }

    /// <summary>result = a ⊙ b. Returns the sum of the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Multiply(Span<float> a, Span<float> b, Span<float> result)
    {
        Span<Vector<float>> x = a.Vectors(),
            y = b.Vectors(),
            z = result.Vectors();
        Vector<float> sum = default;
        for (int i = 0; i < z.Length; i++)
        {
            sum += z[i] = x[i] * y[i];
        }

        return Vector.Sum(sum);
    }

    /// <summary>result = weightA·a + weightB·b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Mix(float weightA, Span<float> a, float weightB, Span<float> b, Span<float> result)
    {
        Span<Vector<float>> x = a.Vectors(),
            y = b.Vectors(),
            z = result.Vectors();
        for (int i = 0; i < z.Length; i++)
        {
            z[i] = (weightA * x[i]) + (weightB * y[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(Span<float> row, float factor)
    {
        foreach (ref Vector<float> cell in row.Vectors())
        {
            cell *= factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Span<float> row)
    {
        Vector<float> sum = default;
        foreach (Vector<float> cell in row.Vectors())
        {
            sum += cell;
        }

        return Vector.Sum(sum);
    }

    public static int IndexOfMax(ReadOnlySpan<float> cells)
    {
        int best = 0;
        for (int i = 1; i < cells.Length; i++)
        {
            best = cells[i] > cells[best] ? i : best;
        }

        return best;
    }

    /// <summary>A bit for each of the first cells that is above the threshold. Few are, so this spares a branch for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Above(Span<float> row, float threshold)
    {
        Span<Vector128<float>> cells = MemoryMarshal.Cast<float, Vector128<float>>(row[..Math.Min(row.Length, MaskWidth)]);
        ulong bits = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            bits |= (ulong)Vector128.GreaterThan(cells[i], Vector128.Create(threshold)).ExtractMostSignificantBits() << (4 * i);
        }

        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Fma(Vector<float> a, Vector<float> b, Vector<float> sum) =>
        Vector.MultiplyAddEstimate(a, b, sum);
}
