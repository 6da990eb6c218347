using System.Numerics;

namespace MtPrep.Alignment.Words;

/// <summary>A word's spelling, as the set of 128 bits that <see cref="Spelling.Sign"/> gives.</summary>
internal readonly record struct Signature(ulong Low, ulong High)
{
    public int Size { get; } = BitOperations.PopCount(Low) + BitOperations.PopCount(High);
}
