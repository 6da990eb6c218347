using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Pipeline.Aligning;

/// <summary>Aligns a shard into <see cref="BlockLinks"/>.</summary>
internal sealed record DecodeTask(ShardLayout Layout, ShardFiles Words, SavedAligner Aligner) : ShardTask(Layout)
{
    internal override string Name => "links";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        BlockReader<ProfiledBlock> read = WordShard.Open(Words.Open(shard), Aligner.Model.Source, Aligner.Model.Target, work);
        BlockLinks Decode(int block)
        {
            using Pool<LinkDecoder>.Loan decoder = Aligner.BorrowDecoder();
            return BlockLinks.Decode(read(block), decoder.Item);
        }

        ForBlocks(shard, Decode, links => links.AddTo(result), progress, work);
    }
}
