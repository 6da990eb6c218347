using System.Runtime.CompilerServices;
using MtPrep.Core.Hashing;

namespace MtPrep.MaxEnt.Events;

/// <summary>The 64-bit hashes that stand for values and predicates. Saved models hold them, so they can never change.</summary>
internal static class Keys
{
    /// <summary>The predicate that always holds. Its features are the outcome-only ones.</summary>
    public const ulong Bias = 0x243F6A8885A308D3;

    public const string BiasName = "(always)";

    private const ulong TextSeed = 0x13198A2E03707344;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Combine(ulong key, ulong value) => Fibonacci.Mix(key ^ value);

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
