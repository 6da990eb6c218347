using MtPrep.Text.Corpora;

namespace MtPrep.Pipeline;

/// <summary>Where a pair is: its shard, its block in that shard, and its place in that block.</summary>
internal readonly record struct Place(int Shard, int Block, int Pair);

/// <summary>
/// How a corpus of <paramref name="Pairs"/> is cut into shards. <paramref name="ShardPairs"/> is a whole number of blocks.
/// </summary>
internal sealed record ShardLayout(long Pairs, int ShardPairs)
{
    public IEnumerable<int> Shards() => Enumerable.Range(0, (int)((Pairs + ShardPairs - 1) / ShardPairs));

    public IEnumerable<int> BlocksOf(int shard) => Enumerable.Range(0, (PairsIn(shard) + Block.Size - 1) / Block.Size);

    public int PairsIn(int shard) => (int)Math.Min(ShardPairs, Pairs - FirstPair(shard));

    /// <summary>How many pairs come before a block.</summary>
    public long FirstPair(int shard, int block = 0) => ((long)shard * ShardPairs) + (block * Block.Size);

    public Place PlaceOf(long pair) =>
        new((int)(pair / ShardPairs), (int)(pair % ShardPairs / Block.Size), (int)(pair % Block.Size));
}
