using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.Taggers;

/// <summary>A tag sequence and its probability.</summary>
internal sealed record TagSequence(string[] Tags, double Probability);

/// <summary>A part-of-speech tagger. Both methods score a tag from the same templates. Safe to share between threads.</summary>
internal sealed class Tagger
{
    private readonly Pool<BeamSearch> _searches;
    private readonly int[][] _tagsByLabel;
    private readonly int[] _allTags;

    public Tagger(
        TaggerMethod method,
        TemplateSet templates,
        WordAttributes attributes,
        MaxEntModel model,
        WordLabels dictionary,
        int beam)
    {
        Method = method;
        Templates = templates;
        Attributes = attributes;
        Model = model;
        Dictionary = dictionary;
        Beam = beam;
        History = new TagHistory(model);

        List<string> tags = [.. model.Outcomes];
        int[] IndicesOf(string label) => Array.ConvertAll(TagSet.Split(label), tags.IndexOf);
        _tagsByLabel = Array.ConvertAll(dictionary.Labels, IndicesOf);
        _allTags = [.. Enumerable.Range(0, tags.Count)];
        _searches = new Pool<BeamSearch>(() => new BeamSearch(this));
    }

    public TaggerMethod Method { get; }

    public TemplateSet Templates { get; }

    public WordAttributes Attributes { get; }

    public MaxEntModel Model { get; }

    /// <summary>The <see cref="TagSet"/> to which each common word is held.</summary>
    public WordLabels Dictionary { get; }

    public int Beam { get; }

    /// <summary>How the words that it learned from were folded.</summary>
    public TokenRules Rules { get; init; } = TokenRules.Raw;

    public TagHistory History { get; }

    public string[] Tag(Passage passage)
    {
        using Pool<BeamSearch>.Loan search = _searches.Borrow();
        return search.Item.Best(passage);
    }

    /// <summary>Up to <paramref name="count"/> sequences, likeliest first.</summary>
    public TagSequence[] TagBest(Passage passage, int count)
    {
        using Pool<BeamSearch>.Loan search = _searches.Borrow();
        return search.Item.Best(passage, count);
    }

    public int[] AllowedTags(string word)
    {
        int label = Dictionary.Find(word);
        return label < 0 ? _allTags : _tagsByLabel[label];
    }
}
