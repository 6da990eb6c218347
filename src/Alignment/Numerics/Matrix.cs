using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Core.Buffers;

namespace MtPrep.Alignment.Numerics;

/// <summary>
/// A reusable matrix whose rows are padded to whole vectors, none of which straddles two cache lines. It allocates only to grow.
/// </summary>
internal sealed class Matrix
{
    private TableMemory _memory = TableMemory.Zeroed(bytes: 0);
    private int _capacity;

    public int Rows { get; private set; }

    /// <summary>The length of a row with its padding.</summary>
    public int Stride { get; private set; }

    /// <summary>The vectors in a row.</summary>
    public int Width { get; private set; }

    public Span<Vector<float>> Vectors
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref _memory.At<Vector<float>>(0), Rows * Width);
    }

    public Span<float> Cells
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref _memory.At<float>(0), Rows * Stride);
    }

    /// <summary>The first vector. It stays where it is until the matrix is reshaped.</summary>
    internal unsafe Vector<float>* Start
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Vector<float>*)Unsafe.AsPointer(ref _memory.At<float>(0));
    }

    public Span<float> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref StartOf<float>(row), Stride);
    }

    public ref float this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Cells[(row * Stride) + column];
    }

    /// <summary>Rounds up to whole vectors.</summary>
    public static int Pad(int columns) => (columns + Vector<float>.Count - 1) & -Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector<float>> VectorsOf(int row) => MemoryMarshal.CreateSpan(ref StartOf<Vector<float>>(row), Width);

    /// <summary>Gives the matrix a new shape, full of zeros.</summary>
    public void Reset(int rows, int columns)
    {
        Reshape(rows, columns);
        Cells.Clear();
    }

    /// <summary>Gives the matrix a new shape, for a caller that writes each cell before it is read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reshape(int rows, int columns)
    {
        Rows = rows;
        Stride = Pad(columns);
        Width = Stride / Vector<float>.Count;

        // A transposition reads and writes whole tiles, which can reach past the last row.
        int cells = (Rows + Tile.Size) * Stride;
        if (_capacity < cells)
        {
            _capacity = cells * 3 / 2;
            _memory = TableMemory.Zeroed((long)_capacity * sizeof(float));
        }
    }

    /// <summary>Fills each row with that column of <paramref name="other"/>, and its padding with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTransposed(Matrix other)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Rows, other.Stride);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Stride, other.Rows + Tile.Size);
        ref float from = ref other._memory.At<float>(0);
        ref float to = ref _memory.At<float>(0);
        nint fromStride = other.Stride;
        nint toStride = Stride;
        for (int column = 0; column < Stride; column += Tile.Size)
        {
            for (int row = 0; row < Rows; row += Tile.Size)
            {
                Tile.Transpose(
                    ref Unsafe.Add(ref from, (column * fromStride) + row),
                    fromStride,
                    ref Unsafe.Add(ref to, (row * toStride) + column),
                    toStride,
                    rowsInUse: other.Rows - column
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T StartOf<T>(int row)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Rows);
        return ref _memory.At<T>((nint)(uint)(row * Stride * sizeof(float)));
    }
}
