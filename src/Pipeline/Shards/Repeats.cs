using System.Runtime.InteropServices;
using MtPrep.Core.Workers;

namespace MtPrep.Pipeline;

/// <summary>
/// Finds the pairs that repeat an earlier one. Hashes are dealt into slices on the disk, so only a slice is ever in memory.
/// </summary>
internal static class Repeats
{
    private const int PairsInSlice = 500_000;
    private const int RunLength = 1024;

    /// <summary><paramref name="hashes"/> has one entry for each pair: null for a pair that takes no part.</summary>
    public static PairSet Find(
        IEnumerable<ulong?> hashes,
        long pairs,
        ShardFolder folder,
        Work work,
        int pairsInSlice = PairsInSlice
    )
    {
        (var repeats, int sliceCount) = (new PairSet(pairs), (int)(pairs / pairsInSlice) + 1);
        string path = folder.PathOf("hashes", "all", 0);
        Deal(hashes, sliceCount, path, work.Cancellation);
        var slices = SectionFile.Open(path);
        work.For(sliceCount, slice =>
        {
            HashSet<ulong> seen = new((int)Math.Min(pairs, pairsInSlice * 1.01));
            foreach ((long pair, ulong hash) in slices.ReadAll<(long, ulong)>(slice).SelectMany(run => run))
            {
                if (!seen.Add(hash))
                {
                    repeats.Add(pair);
                }
            }
        });
        File.Delete(path);
        return repeats;
    }

    private static void Deal(IEnumerable<ulong?> hashes, int sliceCount, string path, CancellationToken cancellation)
    {
        using var file = new SectionWriter(path);
        List<(long, ulong)>[] runs = [.. Enumerable.Range(0, sliceCount).Select(_ => new List<(long, ulong)>())];
        void Flush(int slice)
        {
            cancellation.ThrowIfCancellationRequested();
            file.Add<(long, ulong)>(slice, CollectionsMarshal.AsSpan(runs[slice]));
            runs[slice].Clear();
        }

        foreach ((long pair, ulong? entry) in hashes.Numbered())
        {
            if (entry is ulong hash && (int)(hash % (ulong)sliceCount) is var slice)
            {
                runs[slice].Add((pair, hash));
                if (runs[slice].Count == RunLength)
                {
                    Flush(slice);
                }
            }
        }

        Enumerable.Range(0, sliceCount).ToList().ForEach(Flush);
        file.Commit();
    }
}
