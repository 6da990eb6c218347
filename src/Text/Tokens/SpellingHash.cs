using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MtPrep.Text.Tokens;

/// <summary>A hash for tables that every token of a corpus passes through. No file holds it, so it can change.</summary>
internal static class SpellingHash
{
    /// <summary>2⁶⁴ over the golden ratio, the multiplier of Fibonacci hashing.</summary>
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    /// <summary>It is random so that no text can be made to collide.</summary>
    public static ulong NewSeed() => (ulong)Random.Shared.NextInt64();

    /// <summary>Mixes in the length, and then four characters at a time. The tail may overlap the step before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ReadOnlySpan<char> word, ulong seed)
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(word);
        ulong hash = Mix(seed + (ulong)word.Length);
        for (int at = 0; at + sizeof(ulong) < bytes.Length; at += sizeof(ulong))
        {
            hash = Mix(hash ^ MemoryMarshal.Read<ulong>(bytes[at..]));
        }

        return Mix(hash ^ Tail(word));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        ulong high = Math.BigMul(value, Multiplier, out ulong low);
        return high ^ low;
    }

    /// <summary>The last four characters, or all of a shorter word: its first, middle and last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Tail(ReadOnlySpan<char> word)
    {
        if (word.Length >= sizeof(ulong) / sizeof(char))
        {
            return MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(word)[^sizeof(ulong)..]);
        }

        return word.IsEmpty ? 0 : word[0] | ((ulong)word[word.Length / 2] << 16) | ((ulong)word[^1] << 32);
    }
}
