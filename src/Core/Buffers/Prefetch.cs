using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace MtPrep.Core.Buffers;

internal static class Prefetch
{
    /// <summary>Asks for a value's cache line, where the processor can. A stale or wrong address does no harm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Of<T>(ref readonly T value)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(in value));
        }
    }
}
