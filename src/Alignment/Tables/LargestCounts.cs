namespace MtPrep.Alignment;

/// <summary>
/// Keeps at most <paramref name="most"/> pairs: all whose count reaches the lowest grade at which they fit. That grade depends on
/// the counts alone and not on their order, and it only rises as they come in, so pairs under it can go at once.
/// </summary>
internal sealed class LargestCounts(long most)
{
    /// <summary>A grade is a single's exponent and first four bits, so neighbours are some 4% apart.</summary>
    private const int GradeShift = 19;

    private readonly long[] _pairsByGrade = new long[1 << (31 - GradeShift)];
    private readonly List<(int Stripe, PairCount[] Pairs)> _held = [];
    private long _heldPairs;

    /// <summary>How many pairs were added.</summary>
    public long Seen => _pairsByGrade.Sum();

    /// <summary>Adds finished sums, from any thread.</summary>
    public void Add(int stripe, PairCount[] pairs)
    {
        lock (_held)
        {
            foreach (PairCount pair in pairs)
            {
                _pairsByGrade[GradeOf(pair)]++;
            }

            _held.Add((stripe, pairs));
            if ((_heldPairs += pairs.Length) > most + (most / 4))
            {
                Prune();
            }
        }
    }

    /// <summary>The kept pairs, by stripe.</summary>
    public PairCount[][] Take()
    {
        Prune();
        PairCount[][] stripes = [.. Enumerable.Repeat<PairCount[]>([], LinkCounts.StripeCount)];
        for (; _held is [.., var (stripe, pairs)]; _held.RemoveAt(_held.Count - 1))
        {
            stripes[stripe] = stripes[stripe].Length == 0 ? pairs : [.. stripes[stripe], .. pairs];
        }

        return stripes;
    }

    private static int GradeOf(PairCount pair) => BitConverter.SingleToInt32Bits(pair.Count) >> GradeShift;

    private void Prune()
    {
        int least = 0;
        for (_heldPairs = Seen; _heldPairs > most; least++)
        {
            _heldPairs -= _pairsByGrade[least];
        }

        for (int i = 0; least > 0 && i < _held.Count; i++)
        {
            _held[i] = (_held[i].Stripe, Array.FindAll(_held[i].Pairs, pair => GradeOf(pair) >= least));
        }
    }
}
