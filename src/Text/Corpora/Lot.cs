using System.IO.Hashing;
using System.Text;

namespace MtPrep.Text;

/// <summary>What a pair is used for: growing a model, deciding when to stop, or measuring it.</summary>
internal enum Part
{
    Training,
    HeldOut,
    Test,
}

/// <summary>
/// A pair's part, and a number in [0, 1) for sampling. Both come from a hash of its words, so a repeated pair never lands in two
/// parts, and the order of the corpus does not matter.
/// </summary>
internal readonly record struct Lot(Part Part, double Draw)
{
    public static Lot Of(string[] source, string[] target, double heldOutShare, double testShare)
    {
        ulong hash = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{string.Join(' ', source)}\n{string.Join(' ', target)}"));
        (double first, double second) = (Math.ScaleB((uint)hash, -32), Math.ScaleB(hash >> 32, -32));
        return new Lot(first < testShare ? Part.Test : first < testShare + heldOutShare ? Part.HeldOut : Part.Training, second);
    }
}
