using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.Taggers;

/// <summary>A tag sequence and its probability.</summary>
internal sealed record TagSequence(string[] Tags, double Probability);

/// <summary>
/// A part-of-speech tagger. Both methods score a tag from the same templates, and hold each common word to its
/// <see cref="TagSet"/> in the <paramref name="Dictionary"/>. Safe to share between threads.
/// </summary>
internal sealed record Tagger(
    TaggerMethod Method,
    TemplateSet Templates,
    WordAttributes Attributes,
    MaxEntModel Model,
    WordLabels Dictionary,
    int Beam
)
{
    private readonly int[][] _tagsByLabel = IndicesOf(Dictionary.Labels, [.. Model.Outcomes]);
    private readonly string[] _tagNames = [.. Model.Outcomes];
    private readonly int[] _allTags = [.. Enumerable.Range(0, Model.Outcomes.Count)];

    /// <summary>How the words that it learned from were folded.</summary>
    public TokenRules Rules { get; init; } = TokenRules.Raw;

    public TagHistory History { get; } = new(Model);

    private Pool<BeamSearch> Searches => field ??= new(() => new BeamSearch(this));

    /// <summary>A copy for one long job. Its caches of words, tens of megabytes for each thread, go when it does.</summary>
    public Tagger WithOwnCaches() => new(Method, Templates, Attributes, Model, Dictionary, Beam) { Rules = Rules };

    public string[] Tag(Passage passage) => NamesOf(TagNumbers(passage));

    /// <summary>Each tag's place among the outcomes, of which there are at most <see cref="TagHistory.MaxTags"/>.</summary>
    public byte[] TagNumbers(Passage passage)
    {
        using Pool<BeamSearch>.Loan search = Searches.Borrow();
        return search.Item.Best(passage);
    }

    public string[] NamesOf(byte[] tagNumbers) => Array.ConvertAll(tagNumbers, number => _tagNames[number]);

    /// <summary>Up to <paramref name="count"/> sequences, likeliest first.</summary>
    public TagSequence[] TagBest(Passage passage, int count)
    {
        using Pool<BeamSearch>.Loan search = Searches.Borrow();
        return search.Item.Best(passage, count);
    }

    public int[] AllowedTags(string word)
    {
        int label = Dictionary.Find(word);
        return label < 0 ? _allTags : _tagsByLabel[label];
    }

    private static int[][] IndicesOf(string[] labels, List<string> tags) =>
        Array.ConvertAll(labels, label => Array.ConvertAll(TagSet.Split(label), tags.IndexOf));
}
