using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Hashing;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Languages;
using MtPrep.Execution.Caching;
using MtPrep.Models.Context.Kinds;
using MtPrep.Pipeline.Corpus;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.French;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Treebanks;

namespace MtPrep.Pipeline.Growing;

internal sealed partial record RunTaggerOptions : TaggerOptions
{
    [Description(
        "A CoNLL-U treebank to train on. French has a built-in tagger; another language without a treebank goes untagged."
    )]
    [FilePath]
    public string? Treebank { get; init; }
}

internal sealed partial record ClassOptions : OptionSet
{
    [Description("The number of classes.")]
    [Range(2, 1000)]
    public int Count { get; init; } = 64;
}

/// <summary>What templates can read beyond the words: the source's tags, and each language's word classes.</summary>
internal sealed record Annotators(Keyed<Tagger?> Tagger, Keyed<WordLabels> SourceClasses, Keyed<WordLabels> TargetClasses)
{
    public WordAttributes AttributesOf(Side side) =>
        new((side == Side.Source ? SourceClasses : TargetClasses).Value, WordLabels.None);

    public ContentKey KeyOf(Side side) => side == Side.Source ? ContentKey.Of(SourceClasses.Key, Tagger.Key) : TargetClasses.Key;
}

/// <summary>Learns the word classes, and then the tagger, which reads them.</summary>
internal sealed class AnnotatingStep(Work work, Cache cache, SideInputs inputs)
{
    public Annotators Run(Keyed<TrainingCorpus> corpus, ClassOptions classes, RunTaggerOptions tagging, string? sourceLanguage)
    {
        var key = ContentKey.Of(corpus.Key, classes);
        WordLabels[] byLanguage = cache.GetOrAdd(
            "word classes",
            key,
            (writer, languages) => writer.List(languages, labels => AttributeFormat.Write(writer, labels)),
            reader => reader.List(() => AttributeFormat.ReadLabels(reader)),
            () => work.Map([WordList.Source, WordList.Target], language => LearnClasses(corpus.Value, language, classes.Count))
        );
        var source = new Keyed<WordLabels>(byLanguage.First(), key);
        var target = new Keyed<WordLabels>(byLanguage.Last(), key);
        bool isFrench = sourceLanguage is null
            ? BuiltInFrench.IsLanguageOf(corpus.Value.Source)
            : LanguageTag.Parse(sourceLanguage)?.Code == "fr";
        return new Annotators(TrainTagger(tagging, source, isFrench), source, target);
    }

    private WordLabels LearnClasses(TrainingCorpus corpus, WordList language, int count) =>
        ClassLearner.Learn(corpus.WordsOf(language), every => corpus.Sentences(language, every), count, work.Cancellation);

    private Keyed<Tagger?> TrainTagger(RunTaggerOptions options, Keyed<WordLabels> classes, bool isFrench)
    {
        if (options.Treebank is null && !isFrench)
        {
            return new(null, ContentKey.Of("untagged"));
        }

        Tagger Train()
        {
            using LineReader? treebank = options.Treebank is null ? null : inputs.Open(options.Treebank, options.Encoding);
            return treebank is null
                ? BuiltInFrench.Train(options, work, classes.Value)
                : Treebank.TrainTagger(treebank, options, work, classes.Value);
        }

        var key = ContentKey.Of(classes.Key, options, inputs.KeyOf(options.Treebank));
        return new(cache.GetOrAdd("tagger", key, TaggerFormat.Write, TaggerFormat.Read, Train), key);
    }
}
