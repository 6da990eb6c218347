using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MtPrep.Core.Buffers;

/// <summary>Memory for a large table that is read at random. It never moves, and it starts on a cache line.</summary>
internal readonly struct TableMemory
{
    private const int CacheLine = 64;

    private readonly long[] _array;
    private readonly nint _offset;

    private unsafe TableMemory(long bytes)
    {
        _array = HugePages.Allocate<long>(checked((int)((bytes + CacheLine) / sizeof(long))));
        _offset = -(nint)Unsafe.AsPointer(ref _array[0]) & (CacheLine - 1);
    }

    /// <summary>For a caller that writes or clears each part before it reads it.</summary>
    public static TableMemory Uncleared(long bytes) => new(bytes);

    /// <summary>
    /// The zeros are written, because a hash table reads a slot before it writes it. On an untouched page that costs two faults,
    /// and the second stops every core.
    /// </summary>
    public static TableMemory Zeroed(long bytes)
    {
        var memory = new TableMemory(bytes);
        memory.Clear(0, (nint)bytes);
        return memory;
    }

    /// <summary>The values to allow for each row of a table, so that a short row never crosses a cache line.</summary>
    public static int StrideOf<T>(int columns)
        where T : unmanaged =>
        columns * Unsafe.SizeOf<T>() < CacheLine ? (int)BitOperations.RoundUpToPowerOf2((uint)columns) : columns;

    /// <summary>The range is not checked.</summary>
    public unsafe void Clear(nint offset, nint bytes) => NativeMemory.Clear(Unsafe.AsPointer(ref At<byte>(offset)), (nuint)bytes);

    /// <summary>The value at an offset in bytes, which is not checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At<T>(nint offset)
        where T : unmanaged =>
        ref Unsafe.As<long, T>(ref Unsafe.AddByteOffset(ref MemoryMarshal.GetArrayDataReference(_array), _offset + offset));
}
