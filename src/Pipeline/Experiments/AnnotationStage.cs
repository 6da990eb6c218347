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
        return new Annotators(TrainTagger(corpus, attributes[0].Classes, config), attributes[0], attributes[1]);
    }

    private Tagger? TrainTagger(Corpus corpus, WordLabels classes, ExperimentConfig config)
    {
        if (config.Tagger.Treebank is { } treebank)
        {
            return Treebank.TrainTagger(treebank, config.Tagger, work, classes);
        }

        if (config.Corpus.SourceLanguage is { } language ? language.Split('-', '_')[0].ToLowerInvariant() is "fr" or "fra" : BuiltInFrench.IsLanguageOf(corpus.Source))
        {
            return BuiltInFrench.Train(config.Tagger, work, classes);
        }

        work.Monitor.Warn(
            "the source is not French and no tagger.treebank is given: reordering is skipped, and segmentation uses words and classes only. " +
            "If it is French, set corpus.source_language: fr.");
        return null;
    }
}
