namespace MtPrep.Alignment.Terms;

/// <summary>What the sightings of one phrase add up to.</summary>
internal sealed class PhraseTally
{
    private readonly Dictionary<ulong, Translation> _translations = [];
    private float _weight;

    /// <summary>All of its uses, sighted or not.</summary>
    public long Count { get; set; }

    public int Sightings { get; private set; }

    public List<Place> Places { get; } = [];

    /// <summary>The commonest, and of equals the first.</summary>
    public string Spelling => Places.CountBy(place => place.Spelling).MaxBy(spelling => spelling.Value).Key;

    public void Add(Sighting sighting)
    {
        Sightings++;
        _weight += sighting.Weight;
        if (sighting.Place is { } place)
        {
            Places.Add(place);
        }

        foreach (SpanVote vote in sighting.Votes)
        {
            if (!_translations.TryGetValue(vote.Key, out Translation? translation))
            {
                _translations[vote.Key] = translation = new Translation(vote.Key, sighting);
            }

            translation.Add(vote, sighting);
        }
    }

    /// <summary>Those with the most votes first.</summary>
    public IEnumerable<Translation> Translations(int most) => _translations.Values.OrderByDescending(it => it.Votes).Take(most);

    public double ShareOf(Translation translation) => translation.Votes / _weight;
}

/// <summary>The votes for one translation of a phrase.</summary>
internal sealed class Translation(ulong key, Sighting first)
{
    /// <summary>The length in characters at which an example is most readable.</summary>
    private const double BestExampleLength = 80;

    private (string Spelling, float Votes)[] _spellings = [];
    private double _exampleMerit = double.NegativeInfinity;

    public ulong Key => key;

    public float Votes { get; private set; }

    public string Spelling => _spellings.MaxBy(spelling => spelling.Votes).Spelling;

    /// <summary>One in which it is sure, the phrase stands alone, and the source is of a readable length.</summary>
    public Sighting Example { get; private set; } = first;

    public void Add(SpanVote vote, Sighting sighting)
    {
        float votes = vote.Probability * sighting.Weight;
        Votes += votes;
        int known = Array.FindIndex(_spellings, spelling => spelling.Spelling == vote.Spelling);
        _spellings = known < 0 ? [.. _spellings, (vote.Spelling, 0)] : _spellings;
        _spellings[known < 0 ? ^1 : known].Votes += votes;

        double merit = Math.Log(votes) - Math.Abs(Math.Log(sighting.Pair.Source.Length / BestExampleLength));
        if (merit > _exampleMerit)
        {
            (Example, _exampleMerit) = (sighting, merit);
        }
    }
}
