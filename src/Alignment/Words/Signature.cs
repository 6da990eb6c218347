using System.Numerics;
using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Words;

/// <summary>A word's spelling, as the set of bits that <see cref="Spelling.Sign"/> gives.</summary>
internal readonly record struct Signature(ulong Low, ulong High)
{
    public const int Bits = 128;

    public int Size { get; } = BitOperations.PopCount(Low) + BitOperations.PopCount(High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SharedWith(in Signature other) =>
        BitOperations.PopCount(Low & other.Low) + BitOperations.PopCount(High & other.High);
}
