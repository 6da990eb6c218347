using MtPrep.Alignment.Links;

namespace MtPrep.Models.Reordering;

/// <summary>Where the words of a source sentence went in its translation: the mean of each word's links.</summary>
internal readonly struct TargetPlaces
{
    /// <summary>NaN for a word with no link.</summary>
    private readonly float[] _places;

    public TargetPlaces(int sourceLength, Link[] links)
    {
        _places = new float[sourceLength];
        int[] counts = new int[sourceLength];
        foreach ((int source, int target) in links)
        {
            _places[source] += target;
            counts[source]++;
        }

        for (int word = 0; word < sourceLength; word++)
        {
            _places[word] /= counts[word];
        }
    }

    public bool IsLinked(int word) => !float.IsNaN(_places[word]);

    /// <summary>Whether both words are linked, and not to the same place.</summary>
    public bool TellOrderOf(int first, int second) => AreSwapped(first, second) || AreSwapped(second, first);

    /// <summary>Whether both words went to one place, or both nowhere.</summary>
    public bool AreTogether(int first, int second) => _places[first].Equals(_places[second]);

    /// <summary>Whether the second word's translation comes before the first's.</summary>
    public bool AreSwapped(int first, int second) => _places[second] < _places[first];
}
