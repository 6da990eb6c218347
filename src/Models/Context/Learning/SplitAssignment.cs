namespace MtPrep.Models.Context.Learning;

/// <summary>What a pair is used for: growing a model, deciding when to stop, or measuring it.</summary>
internal enum Part
{
    Training,
    HeldOut,
    Test,
}

/// <summary>
/// A pair's part, and a ticket for sampling. Both come from a hash of its words, so a repeated pair never lands in two parts, and
/// the order of the corpus does not matter.
/// </summary>
internal readonly record struct Lot(Part Part, uint Ticket)
{
    public static Lot From(ulong hash, double heldOutShare, double testShare) =>
        new(
            AsShare((uint)hash) is var draw && draw < testShare ? Part.Test
                : draw < testShare + heldOutShare ? Part.HeldOut
                : Part.Training,
            (uint)(hash >> 32)
        );

    /// <summary>Whether the pair is in a sample of this share of all pairs.</summary>
    public bool IsAmong(double share) => AsShare(Ticket) < share;

    private static double AsShare(uint number) => Math.ScaleB(number, -32);
}
