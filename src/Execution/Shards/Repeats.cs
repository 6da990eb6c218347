using System.Runtime.InteropServices;
using MtPrep.Core.Workers;

namespace MtPrep.Execution.Shards;

/// <summary>
/// Finds the pairs that repeat an earlier one. Their hashes are partitioned on the disk, so only one partition for each thread is
/// ever in memory.
/// </summary>
internal static class Repeats
{
    private const int PairsInPartition = 500_000;
    private const int RunLength = 1024;

    /// <summary><paramref name="hashes"/> has one entry for each pair: null for a pair that takes no part.</summary>
    public static PairSet Find(
        IEnumerable<ulong?> hashes,
        long pairs,
        string scratchPath,
        Work work,
        int pairsInPartition = PairsInPartition
    )
    {
        int partitionCount = (int)(pairs / pairsInPartition) + 1;
        Partition(hashes, partitionCount, scratchPath, work.Cancellation);

        var repeats = new PairSet(pairs);
        var partitions = SectionFile.Open(scratchPath);
        work.For(partitionCount, partition =>
        {
            HashSet<ulong> seen = new((int)Math.Min(pairs, pairsInPartition * 1.01));
            foreach (HashedPair entry in partitions.ReadAll<HashedPair>(partition).SelectMany(run => run))
            {
                if (!seen.Add(entry.Hash))
                {
                    repeats.Add(entry.Pair);
                }
            }
        });
        File.Delete(scratchPath);
        return repeats;
    }

    private static void Partition(IEnumerable<ulong?> hashes, int partitionCount, string path, CancellationToken cancellation)
    {
        using var file = new SectionWriter(path);
        List<HashedPair>[] runs = [.. Enumerable.Range(0, partitionCount).Select(_ => new List<HashedPair>())];
        void Flush(int partition)
        {
            cancellation.ThrowIfCancellationRequested();
            file.Add<HashedPair>(partition, CollectionsMarshal.AsSpan(runs[partition]));
            runs[partition].Clear();
        }

        foreach ((long pair, ulong? entry) in hashes.Numbered())
        {
            if (entry is ulong hash)
            {
                int partition = (int)(hash % (ulong)partitionCount);
                runs[partition].Add(new HashedPair(pair, hash));
                if (runs[partition].Count == RunLength)
                {
                    Flush(partition);
                }
            }
        }

        for (int partition = 0; partition < partitionCount; partition++)
        {
            Flush(partition);
        }

        file.Commit();
    }

    private readonly record struct HashedPair(long Pair, ulong Hash);
}
