using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MtPrep.Core.Buffers;

/// <summary>On Linux, huge pages spare a large array most of its page faults and of its misses in the address cache.</summary>
internal static partial class HugePages
{
    private const int PageBytes = 2 << 20;
    private const int AdviseHugePages = 14;

    /// <summary>A pinned array that has not been cleared.</summary>
    public static unsafe T[] Allocate<T>(int length)
        where T : unmanaged
    {
        T[] array = GC.AllocateUninitializedArray<T>(length, pinned: true);
        long bytes = (long)length * sizeof(T);
        if (OperatingSystem.IsLinux() && bytes >= 2 * PageBytes)
        {
            // It is only advice, so a refusal does no harm.
            nint address = (nint)Unsafe.AsPointer(ref array[0]);
            nint toFirstPage = -address & (PageBytes - 1);
            _ = Advise(address + toFirstPage, (nuint)(bytes - toFirstPage) & ~(nuint)(PageBytes - 1), AdviseHugePages);
        }

        return array;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint length, int advice);
}
