using System.Runtime.InteropServices;

namespace MtPrep.Alignment.Terms;

/// <summary>Sums a weight for each phrase, in bounded memory. When it is full, it forgets its lighter half.</summary>
internal sealed class PhraseCounts(int capacity = 2_000_000)
{
    private readonly Dictionary<ulong, float> _weights = [];

    public float this[ulong key] => _weights.GetValueOrDefault(key);

    public void Add(ulong key, float weight)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(_weights, key, out _) += weight;
        if (_weights.Count >= capacity)
        {
            ForgetLighterHalf();
        }
    }

    /// <summary>The heaviest first.</summary>
    public IEnumerable<ulong> Heaviest(int count, float least) =>
        _weights.Where(phrase => phrase.Value >= least).OrderByDescending(phrase => phrase.Value).Take(count)
            .Select(phrase => phrase.Key);

    private void ForgetLighterHalf()
    {
        float median = _weights.Values.Order().ElementAt(_weights.Count / 2);
        foreach ((ulong key, float weight) in _weights)
        {
            if (weight <= median)
            {
                _weights.Remove(key);
            }
        }
    }
}
