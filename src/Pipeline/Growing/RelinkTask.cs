using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Aligning;

namespace MtPrep.Pipeline.Growing;

/// <summary>
/// Takes the <paramref name="Second"/> links of a shard, which were found in a <see cref="PermuteTask"/>'s order, back to the
/// source's own. A pair keeps its <paramref name="First"/> score, which cleaning has judged, and its first links if it has no
/// others.
/// </summary>
internal sealed record RelinkTask(ShardLayout Layout, ShardFiles First, ShardFiles Permuted, ShardFiles Second)
    : ShardTask(Layout)
{
    internal override string Name => "relinks";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        BlockReader<BlockLinks> first = BlockLinks.Open(First, shard);
        BlockReader<BlockLinks> second = BlockLinks.Open(Second, shard);
        SectionFile permuted = Permuted.Open(shard);
        BlockLinks Relink(int block) =>
            Restore(first(block), second(block), permuted.Read(PermuteTask.OrdersLabel, block).Rows<int>());
        ForBlocks(shard, Relink, links => links.AddTo(result), progress, work);
    }

    private static BlockLinks Restore(BlockLinks first, BlockLinks second, Rows<int> orders)
    {
        var links = new RowsBuilder<PackedLink>();
        for (int pair = 0; pair < orders.Count; pair++)
        {
            PackedLink[] restored = [.. second.Links[pair]];
            foreach (ref PackedLink link in restored.AsSpan())
            {
                link = link with { Source = (ushort)orders[pair][link.Source] };
            }

            Array.Sort(restored, (a, b) => (a.Source, a.Target).CompareTo((b.Source, b.Target)));
            links.AddRow(restored.Length > 0 ? restored : first.Links[pair]);
        }

        return first with { Links = links.Build() };
    }
}
