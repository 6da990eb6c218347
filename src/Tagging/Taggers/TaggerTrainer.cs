using MtPrep.Core.Workers;
using MtPrep.MaxEnt;
using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Treebanks;
using MtPrep.Text.Corpora;

namespace MtPrep.Tagging.Taggers;

internal static class TaggerTrainer
{
    /// <summary>A word seen this often is held to the tags that it was seen with.</summary>
    private const int DictionaryCount = 10;

    /// <summary>A word seen less often has no lexicon entry, which teaches the model what to do with unknown words.</summary>
    private const int LexiconCount = 4;

    /// <summary>A predicate that holds this often gets a weight for every tag; a rarer one only for the tags seen with it.</summary>
    private const int ManyEvents = 10;

    private static readonly string[] Templates =
    [
        "word(0)",
        "word(-1)",
        "word(+1)",
        "word(0) & shape(0)",
        "prefix1(0)",
        "prefix2(0)",
        "prefix3(0)",
        "prefix4(0)",
        "prefix5(0)",
        "suffix1(0)",
        "suffix2(0)",
        "suffix3(0)",
        "suffix4(0)",
        "suffix5(0)",
        "suffix2(-1)",
        "suffix2(+1)",
        "shape(0)",
        "shape(0) & suffix2(0)",
        "shape(0) & suffix3(0)",
        "shape(-1) & shape(0)",
        "shape(0) & shape(+1)",
        "lexicon(0)",
        "lexicon(-1)",
        "lexicon(+1)",
        "lexicon(+2)",
        "lexicon(0) & shape(0)",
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
        WordLabels? lexicon = null
    )
    {
        List<(Passage Passage, float Weight)> sentences = [.. treebank.SelectMany(BothSpellings)];
        var tags = new Vocabulary(treebank.SelectMany(sentence => sentence.Tags).Distinct().Order(StringComparer.Ordinal));
        if (tags.Count is < 2 or > TagHistory.MaxTags)
        {
            throw new LearningException(
                $"has {tags.Count} different tags, and a tagger takes 2 to {TagHistory.MaxTags}. Check the UPOS column."
            );
        }

        var templates = new TemplateSet(classes is null ? Templates : [.. Templates, .. ClassTemplates]);
        var attributes = new WordAttributes(classes ?? WordLabels.None, lexicon ?? TagsByWord(sentences, LexiconCount));
        var builder = new EventSetBuilder();
        var extractor = new FeatureExtractor(templates, attributes);
        Chain[] chains =
        [
            .. sentences.Select(sentence =>
                AddEvents(builder, extractor, sentence.Passage, sentence.Weight, tags, options.Method)
            ),
        ];
        MaxEntModel model = Fit(builder.Build(tags.Count), chains, tags.Words, options, work);
        return new Tagger(options.Method, templates, attributes, model, TagsByWord(sentences, DictionaryCount), options.Beam);
    }

    private static MaxEntModel Fit(EventSet events, Chain[] chains, IReadOnlyList<string> tags, TaggerOptions options, Work work)
    {
        var fit = new FitOptions { Variance = options.Variance, Tolerance = 5e-3 };
        SparseRows features = FeatureSet.Seen(events, ManyEvents);
        var local = new Likelihood(events, features, fit.Precision, work.Parallelism);
        if (options.Method == TaggerMethod.Memm)
        {
            double[] weights = new double[features.Columns.Length];
            Estimators.Fit(local, weights, fit);
            return MaxEntModel.From(tags, events.Keys, features, weights);
        }

        // The transitions are kept as the features of one more predicate for each last tag, so both methods share a decoder.
        var crf = new ChainLikelihood(local, chains);
        double[] all = new double[crf.WeightCount];
        new Lbfgs(crf, all, l1: 0, new Convergence(fit, work.Cancellation)).Fit();
        int[] lastTags = [.. Enumerable.Range(0, tags.Count + 1)];
        var withTransitions = new SparseRows(
            [.. features.Starts, .. lastTags.Select(last => features.Columns.Length + ((last + 1) * tags.Count))],
            [.. features.Columns, .. lastTags.SelectMany(_ => Enumerable.Range(0, tags.Count))]
        );
        return MaxEntModel.From(tags, [.. events.Keys, .. lastTags.Select(last => TagHistory.KeyOf(last))], withTransitions, all);
    }

    /// <summary>Text comes with <c>du</c> and with <c>de le</c>, so a sentence with a contraction counts half in each spelling.</summary>
    private static IEnumerable<(Passage, float)> BothSpellings(TaggedSentence sentence) =>
        sentence.Contractions.Count == 0
            ? [(sentence.ToPassage(), 1)]
            : [(sentence.ToPassage(), 0.5f), (sentence.Contracted().ToPassage(), 0.5f)];

    private static WordLabels TagsByWord(List<(Passage Passage, float Weight)> sentences, int minCount) =>
        WordLabels.From(
            from sentence in sentences
            from token in sentence.Passage.Words.Zip(sentence.Passage.Tags!)
            group (Tag: token.Second, sentence.Weight) by token.First into uses
            where uses.Sum(use => use.Weight) >= minCount
            select (uses.Key, string.Join(' ', uses.Select(use => use.Tag).Distinct().Order(StringComparer.Ordinal)))
        );

    private static Chain AddEvents(
        EventSetBuilder builder,
        FeatureExtractor extractor,
        Passage passage,
        float weight,
        Vocabulary tags,
        TaggerMethod method
    )
    {
        var chain = new Chain(new int[passage.Length], [.. passage.Tags!.Select(tag => tags.Find(tag))], weight);
        for (
            int position = 0, older = tags.Count, last = tags.Count;
            position < passage.Length;
            (older, last) = (last, chain.Labels[position++])
        )
        {
            ReadOnlySpan<ulong> keys = extractor.Extract(passage, Focus.Item(position));
            chain.Rows[position] = builder.Add(
                method == TaggerMethod.Memm ? [.. keys, TagHistory.KeyOf(last), TagHistory.KeyOf(older, last)] : keys,
                chain.Labels[position],
                weight
            );
        }

        return chain;
    }
}
