using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Numerics;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.Training;

internal static class TaggerTrainer
{
    /// <summary>A word seen this often is held to the tags that it was seen with.</summary>
    private const int DictionaryCount = 10;

    /// <summary>A word seen less often has no lexicon entry, which teaches the model what to do with unknown words.</summary>
    private const int LexiconCount = 4;

    /// <summary>A predicate that holds this often gets a weight for every tag; a rarer one for the tags seen with it.</summary>
    private const int ManyEvents = 10;

    private const double Tolerance = 5e-3;

    private static readonly string[] Templates =
    [
        "word(0)", "word(-1)", "word(+1)", "word(0) & shape(0)",
        "prefix1(0)", "prefix2(0)", "prefix3(0)", "prefix4(0)", "prefix5(0)",
        "suffix1(0)", "suffix2(0)", "suffix3(0)", "suffix4(0)", "suffix5(0)", "suffix2(-1)", "suffix2(+1)",
        "shape(0)", "shape(0) & suffix2(0)", "shape(0) & suffix3(0)", "shape(-1) & shape(0)", "shape(0) & shape(+1)",
        "lexicon(0)", "lexicon(-1)", "lexicon(+1)", "lexicon(+2)", "lexicon(0) & shape(0)",
    ];

    private static readonly string[] ClassTemplates = ["class(0)", "class(-1)", "class(+1)"];

    /// <summary>
    /// Trains on a treebank. Word <paramref name="classes"/> from other text help with words that it lacks. The
    /// <paramref name="lexicon"/> of possible tags comes from the treebank if none is given.
    /// </summary>
    public static Tagger Train(
        IReadOnlyList<TaggedSentence> treebank,
        TaggerOptions options,
        Work work,
        WordLabels? classes = null,
        WordLabels? lexicon = null)
    {
        WeightedSentence[] sentences = [.. treebank.SelectMany(BothSpellings)];
        Vocabulary tags = ListTags(treebank);
        var templates = new TemplateSet(classes is null ? Templates : [.. Templates, .. ClassTemplates]);
        var attributes = new WordAttributes(classes ?? WordLabels.None, lexicon ?? TagsByWord(sentences, LexiconCount));

        var builder = new EventSetBuilder();
        var extractor = new FeatureExtractor(templates, attributes);
        Chain[] chains = Array.ConvertAll(sentences, sentence => AddEvents(builder, extractor, sentence, tags, options.Method));
        MaxEntModel model = Fit(builder.Build(tags.Count), chains, tags.Words, options, work);

        WordLabels dictionary = TagsByWord(sentences, DictionaryCount);
        return new Tagger(options.Method, templates, attributes, model, dictionary, options.Beam);
    }

    /// <summary>Text comes with <c>du</c> and with <c>de le</c>, so such a sentence counts half in each spelling.</summary>
    private static WeightedSentence[] BothSpellings(TaggedSentence sentence)
    {
        TaggedSentence[] spellings = sentence.Contractions.Count == 0 ? [sentence] : [sentence, sentence.Contracted()];
        float weight = 1f / spellings.Length;
        return Array.ConvertAll(spellings, spelling => new WeightedSentence(spelling.ToPassage(TokenRules.Spaced), weight));
    }

    private static Vocabulary ListTags(IReadOnlyList<TaggedSentence> treebank)
    {
        var tags = new Vocabulary(treebank.SelectMany(sentence => sentence.Tags).Distinct().Order(StringComparer.Ordinal));
        if (tags.Count is < 2 or > TagHistory.MaxTags)
        {
            throw new LearningException(
                $"has {tags.Count} different tags, and a tagger takes 2 to {TagHistory.MaxTags}. Check the UPOS column.");
        }

        return tags;
    }

    private static WordLabels TagsByWord(WeightedSentence[] sentences, int minCount) =>
        WordLabels.From(
            from sentence in sentences
            from use in sentence.Passage.Words.Zip(sentence.Tags, (word, tag) => (Word: word, Tag: tag, sentence.Weight))
            group use by use.Word into uses
            where uses.Sum(use => use.Weight) >= minCount
            select (uses.Key, TagSet.Join(uses.Select(use => use.Tag))));

    /// <summary>Adds an event for each word, and returns them as the chain that a CRF trains on.</summary>
    private static Chain AddEvents(
        EventSetBuilder builder, FeatureExtractor extractor, WeightedSentence sentence, Vocabulary tags, TaggerMethod method)
    {
        int[] labels = Array.ConvertAll(sentence.Tags, tag => tags.Find(tag));
        int[] rows = new int[labels.Length];
        int startTag = tags.Count;
        int older = startTag;
        int last = startTag;
        for (int position = 0; position < labels.Length; position++)
        {
            ReadOnlySpan<ulong> wordKeys = extractor.Extract(sentence.Passage, Focus.Item(position));
            ReadOnlySpan<ulong> keys = method == TaggerMethod.Memm
                ? [.. wordKeys, TagHistory.KeyOf(last), TagHistory.KeyOf(older, last)]
                : wordKeys;
            rows[position] = builder.Add(keys, labels[position], sentence.Weight);
            older = last;
            last = labels[position];
        }

        return new Chain(rows, labels, sentence.Weight);
    }

    private static MaxEntModel Fit(EventSet events, Chain[] chains, IReadOnlyList<string> tags, TaggerOptions options, Work work)
    {
        var fit = new FitOptions { Variance = options.Variance, Tolerance = Tolerance };
        SparseRows features = FeatureSet.Seen(events, ManyEvents);
        var wordLikelihood = new Likelihood(events, features, fit.Precision, work.Parallelism);
        if (options.Method == TaggerMethod.Memm)
        {
            double[] weights = new double[features.Columns.Length];
            Estimators.Fit(wordLikelihood, weights, fit);
            return MaxEntModel.From(tags, events.Keys, features, weights);
        }

        var chainLikelihood = new ChainLikelihood(wordLikelihood, chains);
        double[] crfWeights = new double[chainLikelihood.WeightCount];
        new Lbfgs(chainLikelihood, crfWeights, l1: 0, new Convergence(fit, work.Cancellation), wordLikelihood.Vectors).Fit();
        return ModelWithTransitions(tags, events, features, crfWeights);
    }

    /// <summary>
    /// Keeps a CRF's transitions as the features of one more predicate for each last tag, the start included, so that both
    /// methods share a decoder.
    /// </summary>
    private static MaxEntModel ModelWithTransitions(
        IReadOnlyList<string> tags, EventSet events, SparseRows features, double[] weights)
    {
        List<ulong> keys = [.. events.Keys];
        List<int> starts = [.. features.Starts];
        List<int> columns = [.. features.Columns];
        for (int last = 0; last <= tags.Count; last++)
        {
            keys.Add(TagHistory.KeyOf(last));
            columns.AddRange(Enumerable.Range(0, tags.Count));
            starts.Add(columns.Count);
        }

        return MaxEntModel.From(tags, [.. keys], new SparseRows([.. starts], [.. columns]), weights);
    }

    private sealed record WeightedSentence(Passage Passage, float Weight)
    {
        public string[] Tags => Passage.Tags!;
    }
}
