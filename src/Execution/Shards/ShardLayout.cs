namespace MtPrep.Execution.Shards;

/// <summary>Where a pair is: its shard, its block in that shard, and its place in that block.</summary>
internal readonly record struct PairAddress(int Shard, int Block, int Pair);

/// <summary>
/// How a corpus of <paramref name="Pairs"/> is cut. A shard is a file and the work of one task, and holds a whole number of
/// blocks; a block is the work of one thread.
/// </summary>
internal sealed record ShardLayout(long Pairs, int ShardPairs, int BlockPairs)
{
    /// <summary>For work on other things than pairs, each of which is a shard.</summary>
    public static ShardLayout OneEach(int count) => new(count, ShardPairs: 1, BlockPairs: 1);

    public IEnumerable<int> Shards() => Enumerable.Range(0, (int)((Pairs + ShardPairs - 1) / ShardPairs));

    public IEnumerable<int> BlocksOf(int shard) => Enumerable.Range(0, (PairsIn(shard) + BlockPairs - 1) / BlockPairs);

    public int PairsIn(int shard) => (int)Math.Min(ShardPairs, Pairs - FirstPair(shard));

    /// <summary>How many pairs come before a block.</summary>
    public long FirstPair(int shard, int block = 0) => ((long)shard * ShardPairs) + (block * BlockPairs);

    public PairAddress AddressOf(long pair) =>
        new((int)(pair / ShardPairs), (int)(pair % ShardPairs / BlockPairs), (int)(pair % BlockPairs));
}
