using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace MtPrep.MaxEnt.Events;

/// <summary>The 64-bit hashes that stand for values and predicates. Saved models hold them, so they can never change.</summary>
internal static class Keys
{
    /// <summary>The predicate that always holds. Its features are the outcome-only ones.</summary>
    public const ulong Bias = 0x243F6A8885A308D3;

    public const string BiasName = "(always)";

    /// <summary>2⁶⁴ over the golden ratio, the multiplier of Fibonacci hashing.</summary>
    public const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private const ulong TextSeed = 0x13198A2E03707344;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Combine(ulong key, ulong value)
    {
        // The two halves of a 128-bit product. The library's passes its low half through memory, which is slow.
        ulong factor = key ^ value;
        ulong high = Bmi2.X64.IsSupported
            ? Bmi2.X64.MultiplyNoFlags(factor, GoldenRatio)
            : Math.BigMul(factor, GoldenRatio, out _);
        return high ^ (factor * GoldenRatio);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ulong Of(ReadOnlySpan<char> text)
    {
        // Four characters fill one step. Starting from the length keeps padding apart from text.
        ulong key = Combine(TextSeed, (ulong)text.Length);
        while (text.Length >= 4)
        {
            key = Combine(key, text[0] | ((ulong)text[1] << 16) | ((ulong)text[2] << 32) | ((ulong)text[3] << 48));
            text = text[4..];
        }

        ulong rest = 0;
        foreach (char c in text)
        {
            rest = (rest << 16) | c;
        }

        return Combine(key, rest);
    }
}
