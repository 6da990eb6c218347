using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace MtPrep.Core.Buffers;

/// <summary>
/// Zeroed memory for a large table that is read at random. It starts on a cache line, and on Linux it asks for huge pages,
/// without which most reads would first miss the address cache.
/// </summary>
internal readonly partial struct TableMemory
{
    private const int CacheLine = 64;
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private readonly long[] _array;
    private readonly nint _offset;

    public unsafe TableMemory(long bytes)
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

        // A hash table reads a slot before it writes it. On an untouched page that costs two faults, and the second stops every
        // core.
        Array.Clear(_array);
    }

    /// <summary>The value at an offset in bytes, which is not checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At<T>(nint offset)
        where T : unmanaged =>
        ref Unsafe.As<long, T>(ref Unsafe.AddByteOffset(ref MemoryMarshal.GetArrayDataReference(_array), _offset + offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(nint offset)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref At<byte>(offset)));
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint length, int advice);
}
