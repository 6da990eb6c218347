using MtPrep.MaxEnt;
using MtPrep.Text;

namespace MtPrep.Tagging;

/// <summary>
/// A maximum-entropy Markov tagger (Ratnaparkhi 1996): p(tag | the words around, the last two tags). Safe to share between threads.
/// </summary>
internal sealed class Tagger
{
    private readonly Pool<BeamSearch> _searches;
    private readonly int[][] _tagsByEntry;
    private readonly int[] _allTags;

    public Tagger(TemplateSet templates, WordAttributes attributes, MaxEntModel model, WordLabels dictionary, int beam)
    {
        (Templates, Attributes, Model, Dictionary, Beam) = (templates, attributes, model, dictionary, beam);
        List<string> tags = [.. model.Outcomes];
        _allTags = [.. Enumerable.Range(0, tags.Count)];
        _tagsByEntry = [.. dictionary.Labels.Select(entry => entry.Split(' ').Select(tag => tags.IndexOf(tag)).ToArray())];
        History = new TagHistory(model);
        _searches = new Pool<BeamSearch>(() => new BeamSearch(this));
    }

    public TemplateSet Templates { get; }

    public WordAttributes Attributes { get; }

    public MaxEntModel Model { get; }

    /// <summary>The tags, separated by spaces, to which each common word is held.</summary>
    public WordLabels Dictionary { get; }

    public int Beam { get; }

    public TagHistory History { get; }

    public string[] Tag(Passage passage)
    {
        using Pool<BeamSearch>.Loan search = _searches.Borrow();
        return search.Item.Best(passage);
    }

    public int[] AllowedTags(string word) => Dictionary.Find(word) is >= 0 and int entry ? _tagsByEntry[entry] : _allTags;
}
