using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Printing;

/// <summary>Aligns a corpus that is in shards, and prints its lines.</summary>
internal sealed class CorpusAligner(CorpusText text, ShardFiles words, SavedAligner aligner, LinkPrinter printer)
{
    /// <summary>Lines go straight to the output.</summary>
    public void WriteTo(OutputFile output, Work work)
    {
        IEnumerable<Func<LineBuffer>> blocks =
            from shard in text.Layout.Shards()
            let linesOf = Open(shard, work)
            from block in text.Layout.BlocksOf(shard)
            select new Func<LineBuffer>(() => linesOf(block));
        ProgressCounter progress = work.Begin("aligning", "pairs", text.Layout.Pairs);
        void Write(LineBuffer lines)
        {
            output.Write(lines.Bytes);
            progress.Advance(lines.Bytes.Span.Count((byte)'\n'));
        }

        ChannelStages.Run(blocks, align => align(), Write, work);
        progress.Finish();
    }

    public BlockReader<LineBuffer> Open(int shard, Work work)
    {
        BlockReader<ProfiledBlock> read = WordShard.Open(words.Open(shard), aligner.Model.Source, aligner.Model.Target, work);
        BlockReader<TextBlock>? readText = printer.NeedsText ? text.Open(shard) : null;
        return block => Align(read(block), readText?.Invoke(block), text.Layout.FirstPair(shard, block));
    }

    private LineBuffer Align(ProfiledBlock block, TextBlock? texts, long pairsBefore)
    {
        using Pool<LinkDecoder>.Loan decoder = aligner.BorrowDecoder();
        var buffer = new LineBuffer();
        for (int pair = 0; pair < block.Count; pair++)
        {
            NumberedPair? parsed = texts is null ? null : NumberedPair.Parse(pairsBefore + pair + 1, texts[pair], text.Tokens);
            printer.Write(buffer, decoder.Item.Align(block, pair), parsed);
        }

        return buffer;
    }
}
