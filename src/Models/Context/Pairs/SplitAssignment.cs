namespace MtPrep.Models.Context.Pairs;

/// <summary>What a pair is used for: growing a model, deciding when to stop, or measuring it.</summary>
internal enum DataSplit
{
    Training,
    HeldOut,
    Test,
}

/// <summary>
/// A pair's split, and its rank in the order in which samples take pairs. Both come from a hash of its words, so a repeated pair
/// never lands in two splits, and the order of the corpus does not matter.
/// </summary>
internal readonly record struct SplitAssignment(DataSplit Split, uint SampleRank)
{
    public static SplitAssignment From(ulong hash, double heldOutShare, double testShare)
    {
        DataSplit split = AsShare((uint)hash) switch
        {
            var draw when draw < testShare => DataSplit.Test,
            var draw when draw < testShare + heldOutShare => DataSplit.HeldOut,
            _ => DataSplit.Training,
        };
        return new SplitAssignment(split, SampleRank: (uint)(hash >> 32));
    }

    /// <summary>Whether the pair is in a sample of this share of all pairs.</summary>
    public bool IsInSample(double rate) => AsShare(SampleRank) < rate;

    private static double AsShare(uint number) => Math.ScaleB(number, -32);
}
