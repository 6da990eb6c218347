using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Core.Hashing;

namespace MtPrep.Text.Tokens;

/// <summary>A hash for tables that every token of a corpus passes through. No file holds it, so it can change.</summary>
internal static class SpellingHash
{
    /// <summary>It is random so that no text can be made to collide.</summary>
    public static ulong NewSeed() => (ulong)Random.Shared.NextInt64();

    /// <summary>Mixes in the length, and then four characters at a time. The tail may overlap the step before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ReadOnlySpan<char> word, ulong seed)
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(word);
        ulong hash = Fibonacci.Mix(seed + (ulong)word.Length);
        for (int at = 0; at + sizeof(ulong) < bytes.Length; at += sizeof(ulong))
        {
            hash = Fibonacci.Mix(hash ^ MemoryMarshal.Read<ulong>(bytes[at..]));
        }

        return Fibonacci.Mix(hash ^ Tail(word));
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
