using MtPrep.Core.Hashing;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;

namespace MtPrep.Execution.Merging;

/// <summary>The pairs of a corpus that repeat an earlier one: [ partition the hashes ] → [ search each partition ].</summary>
internal sealed record Repeats(ShardLayout Layout, ShardFiles Files)
{
    public static Repeats Find(HashTask hashing, ContentKey key, TaskRunner tasks)
    {
        ShardFiles hashes = tasks.RunLight(hashing, key, "sorting hashes");
        int partitionsInTask = Math.Max(hashing.Partitions / hashing.Layout.Shards().Count(), 1);
        var partitions = new ShardLayout(hashing.Partitions, partitionsInTask, BlockPairs: 1);
        var search = new RepeatTask(partitions, hashing.Layout, hashes);
        return new(hashing.Layout, tasks.RunLight(search, ContentKey.Of(key, hashing.Layout.ShardPairs), "finding repeats"));
    }

    /// <summary>The repeats in one shard, numbered from its start.</summary>
    public PairSet In(int shard)
    {
        var repeats = new PairSet(Layout.PairsIn(shard));
        foreach (long pair in Files.Values<long>(label: shard))
        {
            repeats.Add(pair - Layout.FirstPair(shard));
        }

        return repeats;
    }
}
