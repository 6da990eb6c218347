using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Pipeline.Aligning;

/// <summary>Aligns a shard into <see cref="BlockLinks"/>.</summary>
internal sealed record DecodeTask(ShardLayout Layout, ShardFiles Words, AlignmentModel Model, DecodingOptions Options)
    : ShardTask(Layout)
{
    internal override string Name => "links";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        BlockReader<ProfiledBlock> read = WordShard.Open(Words.Open(shard), Model.Source, Model.Target, work);
        var decoders = new Pool<LinkDecoder>(() => new LinkDecoder(Model, Options));
        BlockLinks Decode(int block)
        {
            using Pool<LinkDecoder>.Loan decoder = decoders.Borrow();
            return BlockLinks.Decode(read(block), decoder.Item);
        }

        ForBlocks(shard, Decode, links => links.AddTo(result), progress, work);
    }
}
