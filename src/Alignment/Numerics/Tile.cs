using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MtPrep.Alignment.Numerics;

/// <summary>A square of a <see cref="Matrix"/>, one vector wide.</summary>
internal static class Tile
{
    public static int Size => Vector<float>.Count;

    /// <summary>Rows from <paramref name="rowsInUse"/> on become columns of zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Transpose(ref float from, nint fromStride, ref float to, nint toStride, int rowsInUse)
    {
        if (Avx.IsSupported && Size == Vector256<float>.Count)
        {
            Vector256<float> inUse = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(rowsInUse)).AsSingle();
            TransposeFourColumns(ref from, fromStride, ref to, toStride, inUse);
            TransposeFourColumns(ref Unsafe.Add(ref from, 4), fromStride, ref Unsafe.Add(ref to, 4 * toStride), toStride, inUse);
            return;
        }

        for (nint row = 0; row < Size; row++)
        {
            for (nint column = 0; column < Size; column++)
            {
                float cell = row < rowsInUse ? Unsafe.Add(ref from, (row * fromStride) + column) : 0;
                Unsafe.Add(ref to, (column * toStride) + row) = cell;
            }
        }
    }

    /// <summary>Interleaving twice transposes four rows of four, which AVX does in each half of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposeFourColumns(ref float from, nint fromStride, ref float to, nint toStride, Vector256<float> inUse)
    {
        Vector256<float> row0 = WithFourthBelow(ref from, fromStride, 0);
        Vector256<float> row1 = WithFourthBelow(ref from, fromStride, 1);
        Vector256<float> row2 = WithFourthBelow(ref from, fromStride, 2);
        Vector256<float> row3 = WithFourthBelow(ref from, fromStride, 3);
        Vector256<float> evenLeft = Avx.UnpackLow(row0, row2);
        Vector256<float> oddLeft = Avx.UnpackLow(row1, row3);
        Vector256<float> evenRight = Avx.UnpackHigh(row0, row2);
        Vector256<float> oddRight = Avx.UnpackHigh(row1, row3);
        (Avx.UnpackLow(evenLeft, oddLeft) & inUse).StoreUnsafe(ref to);
        (Avx.UnpackHigh(evenLeft, oddLeft) & inUse).StoreUnsafe(ref to, (nuint)toStride);
        (Avx.UnpackLow(evenRight, oddRight) & inUse).StoreUnsafe(ref to, (nuint)(2 * toStride));
        (Avx.UnpackHigh(evenRight, oddRight) & inUse).StoreUnsafe(ref to, (nuint)(3 * toStride));
    }

    /// <summary>Four cells of a row, and then those that lie four rows below them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> WithFourthBelow(ref float from, nint stride, nint row) =>
        Vector256.Create(
            Vector128.LoadUnsafe(ref from, (nuint)(row * stride)),
            Vector128.LoadUnsafe(ref from, (nuint)((row + 4) * stride))
        );
}
