using System.Runtime.InteropServices;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;

namespace MtPrep.Execution.Merging;

internal readonly record struct HashedPair(long Pair, ulong Hash);

/// <summary>Deals a shard's hashes into partitions, labelled by number, so that equal hashes of all shards meet in one.</summary>
internal abstract record HashTask(ShardLayout Layout) : ShardTask(Layout)
{
    private const int RunLength = 1024;

    /// <summary>A thread holds one partition in memory.</summary>
    public int PairsInPartition { get; init; } = 500_000;

    internal int Partitions => (int)(Layout.Pairs / PairsInPartition) + 1;

    internal override string Name => "hashes";

    /// <summary>One entry for each pair: null for a pair that takes no part.</summary>
    protected abstract IEnumerable<ulong?> HashesOf(int shard);

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        List<HashedPair>[] runs = [.. Enumerable.Range(0, Partitions).Select(_ => new List<HashedPair>())];
        void Flush(int partition)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            result.Add<HashedPair>(partition, CollectionsMarshal.AsSpan(runs[partition]));
            runs[partition].Clear();
        }

        long pair = Layout.FirstPair(shard);
        foreach (ulong? entry in HashesOf(shard))
        {
            if (entry is ulong hash)
            {
                int partition = (int)(hash % (ulong)runs.Length);
                runs[partition].Add(new HashedPair(pair, hash));
                if (runs[partition].Count == RunLength)
                {
                    Flush(partition);
                }
            }

            pair++;
        }

        for (int partition = 0; partition < runs.Length; partition++)
        {
            Flush(partition);
        }

        progress.Advance(Layout.PairsIn(shard));
    }
}
