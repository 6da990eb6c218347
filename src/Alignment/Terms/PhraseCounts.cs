using System.Runtime.InteropServices;

namespace MtPrep.Alignment.Terms;

/// <summary>Sums a weight for each phrase, in bounded memory. When it is full, it forgets its lighter half.</summary>
internal sealed class PhraseCounts(int capacity = 1_000_000)
{
    private readonly Dictionary<ulong, float> _weights = [];

    public IEnumerable<ulong> Keys => _weights.Keys;

    public float this[ulong key] => _weights.GetValueOrDefault(key);

    public void Add(ulong key, float weight)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(_weights, key, out _) += weight;
        if (_weights.Count >= capacity)
        {
            ForgetLighterHalf();
        }
    }

    /// <summary>Only the heaviest phrases, so that the room of the others is given back.</summary>
    public PhraseCounts Heaviest(int count, float least)
    {
        var kept = new PhraseCounts(int.MaxValue);
        foreach ((ulong key, float weight) in _weights.Where(it => it.Value >= least).OrderBy(it => -it.Value).Take(count))
        {
            kept.Add(key, weight);
        }

        return kept;
    }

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
