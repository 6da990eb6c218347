using MtPrep.MaxEnt;
using MtPrep.Text;

namespace MtPrep.Tagging;

internal static class TaggerTrainer
{
    /// <summary>A word seen this often is held to the tags that it was seen with.</summary>
    private const int DictionaryCount = 20;

    /// <summary>A word seen less often has no lexicon entry, which teaches the model what to do with unknown words.</summary>
    private const int LexiconCount = 4;

    /// <summary>A predicate that holds this often gets a weight for every tag; a rarer one only for the tags seen with it.</summary>
    private const int ManyEvents = 20;

    private static readonly string[] Templates =
    [
        "word(0)", "word(-1)", "word(+1)", "word(-2)", "word(+2)", "word(-1) & word(0)", "word(0) & word(+1)",
        "prefix1(0)", "prefix2(0)", "prefix3(0)", "prefix4(0)", "suffix1(0)", "suffix2(0)", "suffix3(0)", "suffix4(0)",
        "shape(0)", "shape(-1) & shape(0)", "shape(0) & shape(+1)", "suffix2(-1)", "suffix2(+1)",
        "lexicon(0)", "lexicon(+1)", "lexicon(+2)", "lexicon(0) & shape(0)", "word(0) & lexicon(+1)", "lexicon(-1) & lexicon(0)",
    ];

    /// <summary>Trains on a treebank. The <paramref name="lexicon"/> of possible tags comes from the treebank if none is given.</summary>
    public static Tagger Train(IReadOnlyList<TaggedSentence> treebank, TaggerOptions options, Work work, WordLabels? lexicon = null)
    {
        List<(Passage Passage, float Weight)> sentences = [.. treebank.SelectMany(BothSpellings)];
        var tags = new Vocabulary(treebank.SelectMany(sentence => sentence.Tags).Distinct().Order(StringComparer.Ordinal));
        if (tags.Count is < 2 or > TagHistory.MaxTags)
        {
            throw new LearningException($"has {tags.Count} different tags, and a tagger takes 2 to {TagHistory.MaxTags}. Check the UPOS column.");
        }

        var templates = new TemplateSet(Templates);
        var attributes = new WordAttributes(WordLabels.None, lexicon ?? TagsByWord(sentences, LexiconCount));
        EventSet events = ToEvents(sentences, new FeatureExtractor(templates, attributes), tags);
        SparseRows features = FeatureSet.Seen(events, ManyEvents);
        double[] weights = new double[features.Columns.Length];
        var fit = new FitOptions { Variance = options.Variance, Tolerance = 3e-3 };
        Estimators.Fit(new Likelihood(events, features, fit.Precision, work.Parallelism), weights, fit);
        return new Tagger(templates, attributes, MaxEntModel.From(tags.Words, events.Keys, features, weights), TagsByWord(sentences, DictionaryCount), options.Beam);
    }

    /// <summary>Text comes with <c>du</c> and with <c>de le</c>, so a sentence with a contraction counts half in each spelling.</summary>
    private static IEnumerable<(Passage, float)> BothSpellings(TaggedSentence sentence) =>
        sentence.Contractions.Count == 0 ? [(sentence.ToPassage(), 1)] : [(sentence.ToPassage(), 0.5f), (sentence.Contracted().ToPassage(), 0.5f)];

    private static WordLabels TagsByWord(List<(Passage Passage, float Weight)> sentences, int minCount) => WordLabels.From(
        from sentence in sentences
        from token in sentence.Passage.Words.Zip(sentence.Passage.Tags!)
        group (Tag: token.Second, sentence.Weight) by token.First into uses
        where uses.Sum(use => use.Weight) >= minCount
        select (uses.Key, string.Join(' ', uses.Select(use => use.Tag).Distinct().Order(StringComparer.Ordinal))));

    private static EventSet ToEvents(List<(Passage Passage, float Weight)> sentences, FeatureExtractor extractor, Vocabulary tags)
    {
        var builder = new EventSetBuilder();
        foreach ((Passage passage, float weight) in sentences)
        {
            (int older, int last) = (tags.Count, tags.Count);
            for (int position = 0; position < passage.Length; position++)
            {
                int tag = tags.Find(passage.Tags![position]);
                builder.Add([.. extractor.Extract(passage, Focus.Item(position)), TagHistory.KeyOf(last), TagHistory.KeyOf(older, last)], tag, weight);
                (older, last) = (last, tag);
            }
        }

        return builder.Build(tags.Count);
    }
}
