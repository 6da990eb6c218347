using System.IO.Hashing;
using System.Runtime.CompilerServices;
using MtPrep.Core.Buffers;

namespace MtPrep.Pipeline.Reading;

/// <summary>
/// A hash of a run of pairs that is the same however the run was cut: Σ hash(pair) · Baseⁿ modulo 2¹²⁸, where n pairs follow.
/// </summary>
internal readonly record struct TextDigest(long Pairs, UInt128 Sum)
{
    private static readonly UInt128 Base = new(0x9E3779B97F4A7C15, 0xF39CC0605CEDC835);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TextDigest Of(Rows<byte> source, Rows<byte> target)
    {
        UInt128 sum = 0;
        for (int pair = 0; pair < source.Count; pair++)
        {
            sum = (sum * Base) + new UInt128(XxHash3.HashToUInt64(source[pair]), XxHash3.HashToUInt64(target[pair]));
        }

        return new TextDigest(source.Count, sum);
    }

    public TextDigest Then(TextDigest next)
    {
        UInt128 shifted = Sum;
        UInt128 power = Base;
        for (long exponent = next.Pairs; exponent > 0; exponent /= 2)
        {
            shifted *= long.IsOddInteger(exponent) ? power : 1;
            power *= power;
        }

        return new TextDigest(Pairs + next.Pairs, shifted + next.Sum);
    }
}
