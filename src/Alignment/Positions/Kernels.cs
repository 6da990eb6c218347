using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MtPrep.Alignment;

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
        fixed (float* firstWeight = weights, cells = matrix.Cells[..(rows * matrix.Stride)], sums = result[..matrix.Stride])
        {
            // Up to four vectors of sums stay in registers, so that their multiply-adds overlap.
            nint width = matrix.Stride / Vector<float>.Count;
            for (nint column = 0; column < width; column += 4)
            {
                var row = (Vector<float>*)cells + column;
                var sum = (Vector<float>*)sums + column;
                nint second = Math.Min(1, width - column - 1), third = Math.Min(2, width - column - 1), fourth = Math.Min(3, width - column - 1);
                Vector<float> a = default, b = default, c = default, d = default;
                float* weight = firstWeight;
                for (int k = 0; k < rows; k++, row += width, weight += step)
                {
                    var w = new Vector<float>(*weight);
                    a = Vector.MultiplyAddEstimate(w, row[0], a);
                    b = Vector.MultiplyAddEstimate(w, row[second], b);
                    c = Vector.MultiplyAddEstimate(w, row[third], c);
                    d = Vector.MultiplyAddEstimate(w, row[fourth], d);
                }

                (sum[0], sum[second], sum[third], sum[fourth]) = (a, b, c, d);
            }
        }
    }

    /// <summary>result = a ⊙ b. Returns the sum of the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Multiply(Span<float> a, Span<float> b, Span<float> result)
    {
        Span<Vector<float>> x = a.Vectors(), y = b.Vectors(), z = result.Vectors();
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
        Span<Vector<float>> x = a.Vectors(), y = b.Vectors(), z = result.Vectors();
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
}
