using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MtPrep.Alignment.Numerics;

/// <summary>
/// Vector loops over the padded rows of a <see cref="Matrix"/>. <see cref="Vector{T}"/> runs on AVX2 and on Arm.
/// </summary>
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
        fixed (float* firstWeight = weights)
        fixed (float* cells = matrix.Cells[..(rows * matrix.Stride)])
        fixed (float* sums = result[..matrix.Stride])
        {
            nint width = matrix.Stride / Vector<float>.Count;
            for (nint column = 0; column < width; column += 3)
            {
                // Three vectors of even rows and three of odd rows stay in registers, so that six multiply-adds overlap.
                // Past the last column, the same vector is simply computed again.
                nint second = column + 1 < width ? 1 : 0;
                nint third = column + 2 < width ? 2 : second;
                Vector<float> even1 = default, even2 = default, even3 = default;
                Vector<float> odd1 = default, odd2 = default, odd3 = default;
                Vector<float>* evenRow = (Vector<float>*)cells + column;
                float* weight = firstWeight;
                for (int left = rows; left > 0; left -= 2)
                {
                    var evenWeight = new Vector<float>(*weight);
                    even1 = Fma(evenWeight, *evenRow, even1);
                    even2 = Fma(evenWeight, *(evenRow + second), even2);
                    even3 = Fma(evenWeight, *(evenRow + third), even3);
                    if (left > 1)
                    {
                        Vector<float>* oddRow = evenRow + width;
                        var oddWeight = new Vector<float>(weight[step]);
                        odd1 = Fma(oddWeight, *oddRow, odd1);
                        odd2 = Fma(oddWeight, *(oddRow + second), odd2);
                        odd3 = Fma(oddWeight, *(oddRow + third), odd3);
                    }

                    evenRow += 2 * width;
                    weight += 2 * step;
                }

                Vector<float>* sum = (Vector<float>*)sums + column;
                sum[0] = even1 + odd1;
                sum[second] = even2 + odd2;
                sum[third] = even3 + odd3;
            }
        }
    }

    /// <summary>result = a ⊙ b. Returns the sum of the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Multiply(Span<float> a, Span<float> b, Span<float> result)
    {
        Span<Vector<float>> x = a.Vectors();
        Span<Vector<float>> y = b.Vectors();
        Span<Vector<float>> z = result.Vectors();
        Vector<float> sum = default;
        for (int i = 0; i < z.Length; i++)
        {
            Vector<float> product = x[i] * y[i];
            z[i] = product;
            sum += product;
        }

        return Vector.Sum(sum);
    }

    /// <summary>result = weightA·a + weightB·b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Mix(float weightA, Span<float> a, float weightB, Span<float> b, Span<float> result)
    {
        Span<Vector<float>> x = a.Vectors();
        Span<Vector<float>> y = b.Vectors();
        Span<Vector<float>> z = result.Vectors();
        for (int i = 0; i < z.Length; i++)
        {
            z[i] = (weightA * x[i]) + (weightB * y[i]);
        }
    }

    /// <summary>sum += row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<float> row, Span<float> sum)
    {
        Span<Vector<float>> x = row.Vectors();
        Span<Vector<float>> y = sum.Vectors();
        for (int i = 0; i < y.Length; i++)
        {
            y[i] += x[i];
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

    /// <summary>
    /// A bit for each of the first cells that is above the threshold. Few are, so this spares a branch for each.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Above(Span<float> row, float threshold)
    {
        Span<Vector128<float>> cells = MemoryMarshal.Cast<float, Vector128<float>>(row[..Math.Min(row.Length, MaskWidth)]);
        ulong bits = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            ulong fourBits = Vector128.GreaterThan(cells[i], Vector128.Create(threshold)).ExtractMostSignificantBits();
            bits |= fourBits << (4 * i);
        }

        return bits;
    }

    /// <summary>Clears the lowest bit that is set, and returns its position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int TakeLowestBit(ref ulong bits)
    {
        int position = BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Fma(Vector<float> a, Vector<float> b, Vector<float> sum) =>
        Vector.MultiplyAddEstimate(a, b, sum);
}
