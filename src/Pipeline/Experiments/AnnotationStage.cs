using MtPrep.MaxEnt;
using MtPrep.Tagging;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>What templates can read beyond the words: the source's tags, and each language's word classes.</summary>
internal sealed record Annotators(Tagger? Tagger, WordAttributes Source, WordAttributes Target);

internal sealed class AnnotationStage(Work work)
{
    public Annotators Run(Corpus corpus, ExperimentConfig config)
    {
        Step step = work.Begin("learning word classes", "languages", 2);
        WordAttributes[] attributes = work.Map<(CorpusSide Side, Func<Shard, Rows<int>> Sentences), WordAttributes>(
            [(corpus.Source, shard => shard.Source), (corpus.Target, shard => shard.Target)],
            language =>
            {
                WordLabels classes = ClassLearner.Learn(language.Side, corpus.Shards.Select(language.Sentences), config.Classes.Count, work.Cancellation);
                step.Advance(1);
                return new WordAttributes(classes, WordLabels.None);
            });
        step.Finish();
        return new Annotators(TrainTagger(corpus, config), attributes[0], attributes[1]);
    }

    /// <summary>Trains on a CoNLL-U file.</summary>
    public static Tagger TrainOn(string treebank, TaggerOptions options, Work work)
    {
        try
        {
            return TaggerTrainer.Train(ConlluReader.ReadTreebank(LineReader.Open(treebank)), options, work);
        }
        catch (LearningException error)
        {
            throw new InputException($"{treebank}: {error.Message}", error);
        }
    }

    private Tagger? TrainTagger(Corpus corpus, ExperimentConfig config)
    {
        if (config.Tagger.Treebank is { } treebank)
        {
            return TrainOn(treebank, config.Tagger, work);
        }

        if (config.Corpus.SourceLanguage is { } language ? language.Split('-', '_')[0].ToLowerInvariant() is "fr" or "fra" : BuiltInFrench.IsLanguageOf(corpus.Source))
        {
            return BuiltInFrench.Train(config.Tagger, work);
        }

        work.Monitor.Warn(
            "the source is not French and no tagger.treebank is given: reordering is skipped, and segmentation uses words and classes only. " +
            "If it is French, set corpus.source_language: fr.");
        return null;
    }
}
