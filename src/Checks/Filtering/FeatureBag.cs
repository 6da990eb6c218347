using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.MaxEnt.Events;

namespace MtPrep.Checks.Filtering;

/// <summary>The predicates of one pair, with the values of each summed. One thread reuses it from pair to pair.</summary>
internal sealed class FeatureBag
{
    private readonly KeyIndex _known = new();

    /// <summary>For each known predicate, where it stands in the bag, if it is in it.</summary>
    private readonly List<int> _places = [];

    private readonly List<ulong> _predicates = [];
    private readonly List<float> _values = [];

    public ReadOnlySpan<ulong> Predicates => CollectionsMarshal.AsSpan(_predicates);

    public ReadOnlySpan<float> Values => CollectionsMarshal.AsSpan(_values);

    public void Clear()
    {
        _predicates.Clear();
        _values.Clear();
    }

    /// <summary>Adds the predicate that a template has this reading.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ulong template, int reading, float value = 1)
    {
        ulong predicate = Keys.Combine(template, (ulong)reading);
        int id = _known.Add(predicate);
        if (id == _places.Count)
        {
            _places.Add(0);
        }

        if (_places[id] < _predicates.Count && _predicates[_places[id]] == predicate)
        {
            _values[_places[id]] += value;
            return;
        }

        _places[id] = _predicates.Count;
        _predicates.Add(predicate);
        _values.Add(value);
    }

    /// <summary>Shares the value between the two nearest whole readings, so that the model can learn any broken line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddBetween(ulong template, double reading, float value = 1)
    {
        int below = (int)Math.Floor(reading);
        float above = (float)(reading - below);
        Add(template, below, value * (1 - above));
        Add(template, below + 1, value * above);
    }
}
