using System.Runtime.CompilerServices;

namespace MtPrep.Tagging.Taggers;

/// <summary>A sequence's log score, its last two tags, and the lattice index of the sequence that it extends.</summary>
internal readonly record struct Hypothesis(double Score, int Tag, int OlderTag, int Parent);

/// <summary>The best hypotheses that end at one word, best first: up to <paramref name="width"/> for each one wanted.</summary>
internal sealed class Beam(int width)
{
    /// <summary>In a search for one sequence, any that is this many nats behind is dropped even when the beam has room.</summary>
    private const float OneBestMargin = 4;

    private Hypothesis[] _kept = [];
    private int _count;
    private int _wanted;

    /// <summary>How far behind the best a hypothesis may be.</summary>
    public float Margin { get; private set; }

    public bool IsEmpty => _count == 0;

    public double BestScore => _kept[0].Score;

    /// <summary>Starts a search for the <paramref name="wanted"/> best sequences.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prepare(int wanted)
    {
        _count = 0;
        _wanted = wanted;
        Margin = wanted == 1 ? OneBestMargin : float.PositiveInfinity;
        if (_kept.Length != wanted * width)
        {
            _kept = new Hypothesis[wanted * width];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(Hypothesis offer)
    {
        int slot = Math.Min(SlotToReplace(offer), _kept.Length - 1);
        if (slot < _count && _kept[slot].Score >= offer.Score)
        {
            return;
        }

        _count = Math.Max(_count, slot + 1);
        while (slot > 0 && _kept[slot - 1].Score < offer.Score)
        {
            _kept[slot] = _kept[slot - 1];
            slot--;
        }

        _kept[slot] = offer;
        while (_kept[_count - 1].Score < BestScore - Margin)
        {
            _count--;
        }
    }

    /// <summary>Appends the hypotheses to the lattice, which leaves the beam empty for the next word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(List<Hypothesis> lattice)
    {
        for (int slot = 0; slot < _count; slot++)
        {
            lattice.Add(_kept[slot]);
        }

        _count = 0;
    }

    /// <summary>
    /// Of sequences that end in the same tags, only as many as are wanted can matter. If there are that many, the offer competes
    /// with the worst of them; otherwise it takes a new slot.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotToReplace(Hypothesis offer)
    {
        int alike = 0;
        for (int slot = 0; slot < _count; slot++)
        {
            if (_kept[slot].Tag == offer.Tag && _kept[slot].OlderTag == offer.OlderTag)
            {
                alike++;
                if (alike == _wanted)
                {
                    return slot;
                }
            }
        }

        return _count;
    }
}
