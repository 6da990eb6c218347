using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Merging;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;

namespace MtPrep.Tests;

public sealed class MergingTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Cache _cache;

    public MergingTests() => _cache = Cache.Temporary(_scratch["cache"], Work.Silent.Monitor);

    public void Dispose()
    {
        _cache.Dispose();
        _scratch.Dispose();
    }

    [Theory]
    [InlineData(30_000, 4000)]
    [InlineData(13_000, 4000)]
    [InlineData(2000, 9000)]
    public void Repeats_found_in_partitions_are_those_that_one_set_finds(int shardPairs, int pairsInPartition)
    {
        var random = new Random(1);
        ulong?[] hashes = [.. Enumerable.Range(0, 30_000).Select(_ => random.Next(10) == 0 ? null : (ulong?)random.Next(15_000))];
        var layout = new ShardLayout(hashes.Length, shardPairs, BlockPairs: 1000);
        Work work = Work.Silent with { Threads = 3 };
        var tasks = new TaskRunner(_cache, new LocalExecutor(work), work);

        var repeats = Repeats.Find(new GivenHashes(layout, hashes) { PairsInPartition = pairsInPartition }, key: default, tasks);

        HashSet<ulong> seen = [];
        Assert.Equal(
            [.. hashes.Select(hash => hash is ulong value && !seen.Add(value))],
            from shard in layout.Shards()
            let found = repeats.In(shard)
            from pair in Enumerable.Range(0, layout.PairsIn(shard))
            select found.Contains(pair)
        );
    }

    [Theory]
    [InlineData("a.txt", 1)]
    [InlineData("a.txt.gz", 0)]
    public void Nodes_join_plain_files_and_the_driver_compressed_ones(string name, int jobs)
    {
        var layout = ShardLayout.OneEach(5);
        ShardFiles parts = _cache.ShardsOf("parts", key: default, layout);
        foreach (int shard in layout.Shards())
        {
            using var part = new SectionWriter(parts.Paths[shard]);
            part.Add<byte>(label: 0, [.. Enumerable.Repeat((byte)('0' + shard), shard)]);
            part.Add<byte>(label: 0, "|"u8);
            part.Commit();
        }

        var nodes = new NodesInProcess();
        using var filled = OutputFile.Create(_scratch[name]);
        using var empty = OutputFile.Create(_scratch["empty"]);
        new Joiner(Work.Silent, new TaskRunner(_cache, nodes, Work.Silent)).JoinOnNodes(layout, parts, [filled, empty]);
        filled.Commit();
        empty.Commit();

        using var joined = LineReader.Open(_scratch[name], Work.Silent.Monitor);
        Assert.Equal(["|1|22|333|4444|"], joined.ReadLines());
        Assert.Equal(("", jobs), (_scratch.Read("empty"), nodes.Ran.Count));
    }

    private sealed record GivenHashes(ShardLayout Layout, ulong?[] Hashes) : HashTask(Layout)
    {
        protected override IEnumerable<ulong?> HashesOf(int shard) =>
            Hashes.Skip((int)Layout.FirstPair(shard)).Take(Layout.PairsIn(shard));
    }
}
