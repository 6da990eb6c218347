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
    /// <summary>
    /// The lot of each pair, by shard; null for one that is not usable or repeats an earlier one. Repeats are no new evidence, and a formula said a
    /// thousand times would decide both the features and the scores.
    /// </summary>
    public static Lot?[][] DrawAll(Corpus corpus, Func<int, int, bool> isUsable, double heldOutShare, double testShare, Work work)
    {
        HashSet<ulong> seen = [];
        return
        [
            .. PairHashes
                .Of(corpus, work)
                .Select(
                    (pairs, shard) =>
                        pairs
                            .Select(
                                (hash, pair) =>
                                    isUsable(shard, pair) && seen.Add(hash) ? From(hash, heldOutShare, testShare) : (Lot?)null
                            )
                            .ToArray()
                ),
        ];
    }

    private static Lot From(ulong hash, double heldOutShare, double testShare)
    {
        (double first, double second) = (Math.ScaleB((uint)hash, -32), Math.ScaleB(hash >> 32, -32));
        return new Lot(
            first < testShare ? Part.Test
                : first < testShare + heldOutShare ? Part.HeldOut
                : Part.Training,
            second
        );
    }
}
