using MtPrep.Alignment;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;

namespace MtPrep.Pipeline;

/// <summary>Aligns a shard into <see cref="BlockLinks"/>.</summary>
internal sealed record DecodeTask(ShardLayout Layout, ShardFiles Words, AlignmentModel Model, DecodingOptions Options)
    : ShardTask(Layout)
{
    internal override string Name => "links";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter step, Work work)
    {
        Func<int, ProfiledBlock> read = WordShard.Open(Words.Open(shard), Model.Source, Model.Target);
        var decoders = new Pool<LinkDecoder>(() => new LinkDecoder(Model, Options));
        ForBlocks(
            shard,
            block =>
            {
                using Pool<LinkDecoder>.Loan decoder = decoders.Borrow();
                return BlockLinks.Decode(read(block), decoder.Item);
            },
            links => links.AddTo(result),
            step,
            work
        );
    }
}
