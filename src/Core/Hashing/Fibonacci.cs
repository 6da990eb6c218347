using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace MtPrep.Core.Hashing;

/// <summary>Fibonacci hashing. Saved models hold its results, so it can never change.</summary>
internal static class Fibonacci
{
    /// <summary>2⁶⁴ over the golden ratio.</summary>
    public const ulong Multiplier = 0x9E3779B97F4A7C15;

    /// <summary>The two halves of the 128-bit product, in one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        // The library's product passes its low half through memory, which is slow.
        ulong high = Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(value, Multiplier) : Math.BigMul(value, Multiplier, out _);
        return high ^ (value * Multiplier);
    }
}
