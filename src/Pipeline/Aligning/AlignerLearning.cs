using MtPrep.Alignment.Gold;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Rescoring;
using MtPrep.Alignment.Storage;
using MtPrep.Alignment.Training;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;
using MtPrep.Execution.Shards;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Aligning;

/// <summary>What guides an aligner beside its corpus.</summary>
/// <param name="Dictionary">Known translations.</param>
/// <param name="GoldFor">The gold pairs, if any, in the reading that an aligner agrees with.</param>
internal sealed record Guidance(Keyed<BilingualDictionary> Dictionary, Func<AlignmentModel, GoldPair[]> GoldFor);

/// <summary>An aligner, and the gold pairs that it has just learned from.</summary>
internal sealed record LearnedAligner(SavedAligner Aligner, GoldPair[] Gold);

/// <summary>train an aligner, or update a saved one → learn from any gold. Every job that learns links comes here.</summary>
internal sealed class AlignerLearning(Work work, SideInputs inputs, AlignerTraining training)
{
    /// <summary>Trains a link model, and says whether it helps.</summary>
    public static LinkModel LearnLinkModel(SavedAligner aligner, GoldPair[] gold, Work work)
    {
        LinkModel learned = new LinkTrainer(aligner.Model, gold, work).Train(aligner.Decoding);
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

    /// <summary>It is read before training, so that a bad file costs none.</summary>
    public Guidance ReadGuidance(CorpusText corpus, AlignmentOptions options)
    {
        GoldStandard? gold = options.Gold is null ? null : ReadGold(options.Gold, corpus, options);
        return new Guidance(ReadDictionary(corpus, options), model => gold?.ReadWith(model, work.Monitor) ?? []);
    }

    public Keyed<BilingualDictionary> ReadDictionary(CorpusText corpus, AlignmentOptions options)
    {
        using PeekableStream? text = options.Dictionary is null ? null : inputs.OpenText(options.Dictionary);
        ContentKey key = inputs.KeyOf(options.Dictionary);
        return new(text is null ? BilingualDictionary.Empty : BilingualDictionary.Read(text, corpus.Tokens, work.Monitor), key);
    }

    /// <summary>The key stands for all but the gold.</summary>
    public Keyed<LearnedAligner> Train(Keyed<TrainingCorpus> corpus, AlignmentOptions options, Guidance guidance)
    {
        (AlignmentModel model, ContentKey key) = training.Train(corpus, options, guidance.Dictionary);
        return new(LearnFromGold(new SavedAligner(model, options, corpus.Value.Text.Tokens.Tokenized), guidance), key);
    }

    public LearnedAligner Update(SavedAligner saved, Keyed<TrainingCorpus> corpus, int? passes, Guidance guidance) =>
        LearnFromGold(saved.With(training.Update(saved.Model, corpus, passes, guidance.Dictionary)), guidance);

    public LearnedAligner LearnFromGold(SavedAligner aligner, Guidance guidance)
    {
        GoldPair[] gold = guidance.GoldFor(aligner.Model);
        return new(gold is [] ? aligner : aligner.With(LearnLinkModel(aligner, gold, work)), gold);
    }

    private GoldStandard ReadGold(string path, CorpusText corpus, AlignmentOptions options)
    {
        BlockCursor<TextBlock> text = corpus.Cursor();
        TextPair PairAt(int line)
        {
            (TextBlock block, int pair) = text.Find(line);
            return block[pair];
        }

        using LineReader lines = inputs.Open(path);
        return new GoldStandard(GoldLinks.Read(lines), options, corpus.Layout.Pairs, PairAt, corpus.Tokens);
    }
}
