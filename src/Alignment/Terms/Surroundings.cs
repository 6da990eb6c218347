namespace MtPrep.Alignment.Terms;

/// <summary>How a phrase is written, and what stands beside it, over the places in which it was sighted.</summary>
internal sealed class Surroundings
{
    /// <summary>A capital at the start of a sentence or heading says little of the usual spelling.</summary>
    private const float VotesIfFirst = 0.3f;

    /// <summary>A hash of each word that is beside it, and of its side.</summary>
    private readonly List<int> _neighbours = [];

    private Majority _spellings = Majority.None;
    private int _places;
    private int _inside;
    private int _insideWithCapital;

    public string UsualSpelling => _spellings.Spelling;

    public int TimesBeforeBreak { get; private set; }

    /// <summary>Whether it has a capital wherever it is inside a sentence.</summary>
    public bool IsName => _inside > 0 && _insideWithCapital == _inside;

    /// <summary>The share of its places that have its commonest neighbour.</summary>
    public double BesideOneWord =>
        _neighbours.CountBy(word => word).Select(word => word.Value).DefaultIfEmpty().Max() / (double)_places;

    public void Add(Place place)
    {
        _places++;
        _spellings = _spellings.With(place.Spelling, place.IsFirst ? VotesIfFirst : 1);
        _inside += place.IsFirst ? 0 : 1;
        _insideWithCapital += !place.IsFirst && char.IsUpper(place.Spelling[0]) ? 1 : 0;
        TimesBeforeBreak += place.After.IsBreak ? 1 : 0;
        _neighbours.AddRange(place.Before.IsBreak ? [] : [(int)place.Before.Key.Value]);
        _neighbours.AddRange(place.After.IsBreak ? [] : [~(int)place.After.Key.Value]);
    }
}
