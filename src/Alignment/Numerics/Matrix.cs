using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Numerics;

/// <summary>A reusable matrix whose rows are padded to whole vectors. It allocates only to grow.</summary>
internal sealed class Matrix
{
    private float[] _cells = [];

    public int Rows { get; private set; }

    /// <summary>The length of a row with its padding.</summary>
    public int Stride { get; private set; }

    public Span<float> Cells => _cells.AsSpan(0, Rows * Stride);

    public Span<float> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _cells.AsSpan(row * Stride, Stride);
    }

    public ref float this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _cells[(row * Stride) + column];
    }

    /// <summary>Rounds up to whole vectors.</summary>
    public static int Pad(int columns) => (columns + Vector<float>.Count - 1) & -Vector<float>.Count;

    /// <summary>Gives the matrix a new shape, full of zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(int rows, int columns)
    {
        Rows = rows;
        Stride = Pad(columns);
        if (_cells.Length < Rows * Stride)
        {
            _cells = new float[Rows * Stride * 3 / 2];
        }

        Cells.Clear();
    }

    /// <summary>
    /// Copies the transpose of the top left <paramref name="rows"/> by <paramref name="columns"/> of <paramref name="other"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void CopyTransposed(Matrix other, int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rows, Math.Min(other.Rows, Stride));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(columns, Math.Min(other.Stride, Rows));
        fixed (float* from = other._cells)
        fixed (float* to = _cells)
        {
            nint fromStride = other.Stride;
            nint toStride = Stride;

            // Four rows at a time, then the rest one by one.
            nint row = 0;
            for (; row + 4 <= rows; row += 4)
            {
                float* read = from + (row * fromStride);
                float* write = to + row;
                float* end = read + columns;
                while (read < end)
                {
                    write[0] = *read;
                    write[1] = read[fromStride];
                    write[2] = read[2 * fromStride];
                    write[3] = read[3 * fromStride];
                    read++;
                    write += toStride;
                }
            }

            for (; row < rows; row++)
            {
                for (nint column = 0; column < columns; column++)
                {
                    to[(column * toStride) + row] = from[(row * fromStride) + column];
                }
            }
        }
    }
}
