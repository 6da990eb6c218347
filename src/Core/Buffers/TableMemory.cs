using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MtPrep.Core.Buffers;

/// <summary>
/// Memory for a large table that is read at random. It starts on a cache line, and on Linux it asks for huge pages,
/// without which most reads would first miss the address cache.
/// </summary>
internal readonly partial struct TableMemory
{
    private const int CacheLine = 64;
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private readonly long[] _array;
    private readonly nint _offset;

    private unsafe TableMemory(long bytes)
    {
        _array = GC.AllocateUninitializedArray<long>(checked((int)((bytes + CacheLine) / sizeof(long))), pinned: true);
        nint address = (nint)Unsafe.AsPointer(ref _array[0]);
        _offset = -address & (CacheLine - 1);
        if (OperatingSystem.IsLinux() && bytes >= 2 * HugePage)
        {
            // It is only advice, so a refusal does no harm.
            nint toFirstPage = -address & (HugePage - 1);
            _ = Advise(address + toFirstPage, (nuint)(bytes - toFirstPage) & ~(nuint)(HugePage - 1), AdviseHugePages);
        }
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

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint length, int advice);
}
