using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Corpus;

/// <summary>
/// Tokenises a shard into a <see cref="WordShard"/>. A pair that cleaning drops keeps its place, with no words.
/// </summary>
internal sealed record EncodeTask(CorpusText Text, ShardFiles? Verdicts) : ShardTask(Text.Layout)
{
    internal override string Name => "words";

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        BlockReader<TextBlock> text = Text.Open(shard);
        SectionFile? verdicts = Verdicts?.Open(shard);
        var encoders = new Pool<BlockEncoder>(() => new BlockEncoder(Text.Tokens));
        EncodedBlock Encode(int block)
        {
            using Pool<BlockEncoder>.Loan encoder = encoders.Borrow();
            return encoder.Item.Encode(KeptText(text(block), verdicts?.Read<CleaningVerdict>(ShardFiles.ValuesLabel, block)));
        }

        var source = new CorpusSide();
        var target = new CorpusSide();
        void Write(EncodedBlock block) =>
            WordShard.AddBlock(
                result,
                new Block(source.AddAndRenumber(block.Source), target.AddAndRenumber(block.Target)),
                block.Summaries
            );

        ForBlocks(shard, Encode, Write, progress, work);
        WordList.Write(result, source, target, work);
    }

    private static TextPair[] KeptText(TextBlock text, CleaningVerdict[]? verdicts)
    {
        bool IsKept(int pair) => verdicts is null || verdicts[pair] == CleaningVerdict.Kept;
        return [.. Enumerable.Range(0, text.Count).Select(pair => IsKept(pair) ? text[pair] : new TextPair("", "", default))];
    }
}
