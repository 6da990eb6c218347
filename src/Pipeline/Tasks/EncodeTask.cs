using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;

namespace MtPrep.Pipeline;

/// <summary>
/// Tokenises a shard into a <see cref="WordShard"/>. A pair that its verdict rejects keeps its place and gets no words.
/// </summary>
internal sealed record EncodeTask(CorpusText Text, ShardFiles? Verdicts) : ShardTask(Text.Layout)
{
    internal override string Name => "words";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter step, Work work)
    {
        (Func<int, TextBlock> text, SectionFile? verdicts) = (Text.Open(shard), Verdicts?.Open(shard));
        (var source, var target) = (new CorpusSide(), new CorpusSide());
        var encoders = new Pool<BlockEncoder>(() => new BlockEncoder(Text.Tokenized));
        ForBlocks(
            shard,
            block =>
            {
                using Pool<BlockEncoder>.Loan encoder = encoders.Borrow();
                return encoder.Item.Encode(Kept(text(block), verdicts?.Read<Rejection>(label: 0, block)));
            },
            encoded =>
                WordShard.AddBlock(
                    result,
                    new Block(source.Adopt(encoded.Source), target.Adopt(encoded.Target)),
                    encoded.Summaries
                ),
            step,
            work
        );
        WordList.Source.Write(result, source);
        WordList.Target.Write(result, target);
    }

    private static TextPair[] Kept(TextBlock text, Rejection[]? verdicts) =>
        [
            .. Enumerable
                .Range(0, text.Count)
                .Select(pair => verdicts?[pair] is null or Rejection.None ? text[pair] : new TextPair("", "", default)),
        ];
}
