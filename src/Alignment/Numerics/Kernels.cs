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

    /// <summary>A mask that keeps this many cells of a vector, and clears the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> FirstLanes(int count) => Vector.AsVectorSingle(Vector.LessThan(Vector<int>.Indices, new(count)));

    /// <summary>result = a ⊙ b. Returns the sum of the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Multiply(Span<float> a, Span<float> b, Span<float> result)
    {
        Span<Vector<float>> z = result.Vectors();
        Span<Vector<float>> x = a.Vectors()[..z.Length];
        Span<Vector<float>> y = b.Vectors()[..z.Length];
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
        Span<Vector<float>> z = result.Vectors();
        Span<Vector<float>> x = a.Vectors()[..z.Length];
        Span<Vector<float>> y = b.Vectors()[..z.Length];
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
    public static void Scale(Span<float> row, float factor) => Scale(row.Vectors(), factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(Span<Vector<float>> row, float factor)
    {
        foreach (ref Vector<float> cell in row)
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
}
