namespace MtPrep.Alignment.Terms;

/// <summary>What the sightings of one phrase add up to. It holds no sentence, and so stays small.</summary>
internal sealed class PhraseTally
{
    /// <summary>Beyond these, a new translation takes the place of that with the fewest votes.</summary>
    private const int MostTranslations = 16;

    private readonly List<Translation> _translations = [];
    private float _weight;

    /// <summary>All of its uses, sighted or not.</summary>
    public long Count { get; set; }

    public int Sightings { get; private set; }

    public Surroundings Surroundings { get; } = new();

    public void Add(Sighting sighting)
    {
        Sightings++;
        _weight += sighting.Weight;
        if (sighting.Place is { } place)
        {
            Surroundings.Add(place);
        }

        foreach (SpanVote vote in sighting.Votes)
        {
            int at = IndexFor(vote.Key);
            _translations[at] = _translations[at].With(vote, sighting);
        }
    }

    /// <summary>Those with the most votes first.</summary>
    public IEnumerable<Translation> Translations(int most) => _translations.OrderByDescending(it => it.Votes).Take(most);

    public double ShareOf(Translation translation) => translation.Votes / _weight;

    private int IndexFor(ulong key)
    {
        int weakest = 0;
        for (int at = 0; at < _translations.Count; at++)
        {
            if (_translations[at].Key == key)
            {
                return at;
            }

            weakest = _translations[at].Votes < _translations[weakest].Votes ? at : weakest;
        }

        if (_translations.Count < MostTranslations)
        {
            _translations.Add(new Translation(key));
            return _translations.Count - 1;
        }

        _translations[weakest] = new Translation(key);
        return weakest;
    }
}
