namespace MtPrep.Alignment.Sentences;

/// <summary>
/// Finds the places of a term in a sequence. It is reused, so that starting on a sequence costs only its length.
/// </summary>
internal sealed class TermPlaces(int termCount)
{
    private readonly int[] _lastPlusOne = new int[termCount];
    private readonly List<(int Term, int Previous)> _places = [];

    public void Reset(ReadOnlySpan<int> terms)
    {
        foreach ((int term, _) in _places)
        {
            _lastPlusOne[term] = 0;
        }

        _places.Clear();
        foreach (int term in terms)
        {
            Add(term);
        }
    }

    public void Add(int term)
    {
        _places.Add((term, First(term)));
        _lastPlusOne[term] = _places.Count;
    }

    /// <summary>-1 if there is none.</summary>
    public int First(int term) => _lastPlusOne[term] - 1;

    public int Next(int place) => _places[place].Previous;
}
