using MtPrep.Core.Workers;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.French;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Treebanks;
using MtPrep.Text.Corpora;
using MtPrep.Text.Formats;

namespace MtPrep.Pipeline;

/// <summary>What templates can read beyond the words: the source's tags, and each language's word classes.</summary>
internal sealed record Annotators(Keyed<Tagger?> Tagger, Keyed<WordAttributes> Source, Keyed<WordAttributes> Target);

internal sealed class AnnotationStage(Work work, Checkpoints checkpoints)
{
    public Annotators Run(Keyed<Corpus> corpus, ExperimentConfig config)
    {
        string key = Checkpoints.Key(corpus.Key, config.Classes);
        WordLabels[] classes = checkpoints.GetOrAdd(
            "word classes",
            key,
            (writer, languages) => writer.List(languages, labels => AttributeFormat.Write(writer, labels)),
            reader => reader.List(() => AttributeFormat.ReadLabels(reader)),
            () => LearnClasses(corpus.Value, config.Classes.Count)
        );
        return new Annotators(
            TrainTagger(corpus.Value, new(classes[0], key), config),
            new(new WordAttributes(classes[0], WordLabels.None), key),
            new(new WordAttributes(classes[1], WordLabels.None), key)
        );
    }

    private WordLabels[] LearnClasses(Corpus corpus, int count) =>
        work.Map<(CorpusSide Side, WordList List), WordLabels>(
            [(corpus.Source, WordList.Source), (corpus.Target, WordList.Target)],
            language =>
                ClassLearner.Learn(language.Side, every => corpus.Sentences(language.List, every), count, work.Cancellation)
        );

    private Keyed<Tagger?> TrainTagger(Corpus corpus, Keyed<WordLabels> classes, ExperimentConfig config)
    {
        bool isFrench = config.Corpus.SourceLanguage is { } language
            ? Languages.AreOne(language, "fr")
            : BuiltInFrench.IsLanguageOf(corpus.Source);
        if (config.Tagger.Treebank is null && !isFrench)
        {
            work.Monitor.Warn(
                "the source is not French and no tagger.treebank is given: reordering is skipped, and segmentation uses words and classes only. "
                    + "If it is French, set corpus.source_language: fr."
            );
            return new(null, "untagged");
        }

        string key = Checkpoints.Key(classes.Key, config.Tagger, Checkpoints.KeyOfFile(config.Tagger.Treebank));
        return new(
            checkpoints.GetOrAdd("tagger", key, TaggerFormat.Write, TaggerFormat.Read, () =>
                config.Tagger.Treebank is { } treebank
                    ? Treebank.TrainTagger(treebank, config.Tagger, work, classes.Value)
                    : BuiltInFrench.Train(config.Tagger, work, classes.Value)
            ),
            key
        );
    }
}
