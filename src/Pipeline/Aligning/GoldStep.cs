using MtPrep.Alignment.Gold;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Rescoring;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Shards;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Aligning;

/// <summary>Reads the gold links of a corpus's first pairs, and teaches them to an aligner.</summary>
internal sealed class GoldStep(Work work, SideInputs inputs)
{
    /// <summary>Null if the options name no gold. Call it before training, so that a bad file costs none.</summary>
    public GoldStandard? Read(CorpusText corpus, AlignmentOptions options)
    {
        if (options.Gold is null)
        {
            return null;
        }

        BlockCursor<TextBlock> text = corpus.Cursor();
        TextPair PairAt(int line)
        {
            (TextBlock block, int pair) = text.Find(line);
            return block[pair];
        }

        using LineReader lines = inputs.Open(options.Gold);
        return new GoldStandard(GoldLinks.Read(lines), options, corpus.Layout.Pairs, PairAt, corpus.Tokens);
    }

    /// <summary>Trains a link model, and says whether it helps.</summary>
    public LinkModel Learn(AlignmentModel aligner, GoldPair[] gold, DecodingOptions decoding)
    {
        LinkModel learned = LinkTrainer.Train(aligner, gold, decoding, work);
        if (learned.Validation.Helps)
        {
            work.Monitor.Note($"The link model is used: {learned.Validation}.");
        }
        else
        {
            work.Monitor.Warn($"the link model does not help, and is left out: {learned.Validation}.");
        }

        return learned;
    }
}
