namespace MtPrep.Execution.Shards;

/// <summary>A set of pair numbers, at one bit for each pair of the corpus.</summary>
internal sealed class PairSet(long pairs)
{
    private readonly ulong[] _bits = new ulong[(pairs / 64) + 1];

    public bool Contains(long pair) => (_bits[pair / 64] & BitOf(pair)) != 0;

    /// <summary>Returns whether the pair is new. Calls may come from any thread.</summary>
    public bool Add(long pair) => (Interlocked.Or(ref _bits[pair / 64], BitOf(pair)) & BitOf(pair)) == 0;

    private static ulong BitOf(long pair) => 1UL << (int)(pair % 64);
}
