using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;

namespace MtPrep.Execution.Merging;

/// <summary>
/// Finds the repeats in some partitions of the <paramref name="Hashes"/>; each is a block of its <paramref name="Layout"/>. The
/// result has their numbers, labelled by their shard of the <paramref name="Corpus"/>.
/// </summary>
internal sealed record RepeatTask(ShardLayout Layout, ShardLayout Corpus, ShardFiles Hashes) : ShardTask(Layout)
{
    internal override string Name => "repeats";

    internal override string Unit => "partitions";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        SectionFile[] files = [.. Corpus.Shards().Select(Hashes.Open)];
        void Write(long[][] byShard)
        {
            foreach ((int label, long[] repeats) in byShard.Index())
            {
                result.Add<long>(label, repeats);
            }
        }

        ForBlocks(shard, block => RepeatsIn((int)Layout.FirstPair(shard, block), files), Write, progress, work);
    }

    private long[][] RepeatsIn(int partition, SectionFile[] files)
    {
        HashSet<ulong> seen = new((int)(1.01 * Corpus.Pairs / Layout.Pairs));
        long[] RepeatsOf(SectionFile file) =>
            [.. from run in file.ReadAll<HashedPair>(partition) from entry in run where !seen.Add(entry.Hash) select entry.Pair];

        return Array.ConvertAll(files, RepeatsOf);
    }
}
