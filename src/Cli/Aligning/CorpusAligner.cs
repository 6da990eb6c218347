using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Storage;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Cli.Aligning;

/// <summary>
/// Aligns the corpus that was trained on. Lines go straight to the output, since nothing reads the links again.
/// </summary>
internal sealed class CorpusAligner(TrainingCorpus corpus, SavedAligner aligner, LinkPrinter printer)
{
    private readonly Pool<LinkDecoder> _decoders = new(aligner.NewDecoder);

    public void WriteTo(OutputFile output, Work work)
    {
        BlockCursor<TextBlock>? texts = printer.NeedsText ? corpus.Text.Cursor() : null;
        IEnumerable<(UnreadBlock Words, TextBlock? Text)> blocks =
            from block in corpus.Blocks(aligner.Model.Source, aligner.Model.Target)
            select (block, texts?.Find(block.FirstPair).Block);
        ProgressCounter progress = work.Begin("aligning", "pairs", corpus.PairCount);
        ChannelStages.Run(blocks, block => Align(block.Words, block.Text, progress), lines => output.Write(lines.Bytes), work);
        progress.Finish();
    }

    private LineBuffer Align(UnreadBlock words, TextBlock? texts, ProgressCounter progress)
    {
        using Pool<LinkDecoder>.Loan decoder = _decoders.Borrow();
        ProfiledBlock block = words.Read();
        var buffer = new LineBuffer();
        for (int pair = 0; pair < block.Count; pair++)
        {
            long number = words.FirstPair + pair + 1;
            NumberedPair? text = texts is null ? null : NumberedPair.Parse(number, texts[pair], corpus.Text.Tokens);
            printer.Write(buffer, decoder.Item.Align(block, pair), text);
        }

        progress.Advance(block.Count);
        return buffer;
    }
}
