namespace MtPrep.Text.Corpora;

/// <summary>
/// Keeps at most <paramref name="most"/> items: all whose count reaches the lowest grade at which they fit. That grade depends on
/// the counts alone and not on their order, and it only rises as they come in, so items under it can go at once.
/// </summary>
internal sealed class Commonest<T>(long most, int groupCount, Func<T, long> countOf)
{
    /// <summary>A grade is a single's exponent and first four bits, so neighbours are some 4% apart.</summary>
    private const int GradeShift = 19;

    private readonly long[] _itemsByGrade = new long[1 << (31 - GradeShift)];
    private readonly List<(int Group, T[] Items)> _held = [];
    private long _heldItems;

    /// <summary>How many items were added.</summary>
    public long Seen => _itemsByGrade.Sum();

    /// <summary>Adds items whose counts are final, from any thread.</summary>
    public void Add(int group, T[] items)
    {
        lock (_held)
        {
            foreach (T item in items)
            {
                _itemsByGrade[GradeOf(item)]++;
            }

            _held.Add((group, items));
            if ((_heldItems += items.Length) > most + (most / 4))
            {
                Prune();
            }
        }
    }

    /// <summary>The kept items, by group.</summary>
    public T[][] Take()
    {
        Prune();
        T[][] groups = [.. Enumerable.Repeat<T[]>([], groupCount)];
        for (; _held is [.., var (group, items)]; _held.RemoveAt(_held.Count - 1))
        {
            groups[group] = groups[group].Length == 0 ? items : [.. groups[group], .. items];
        }

        return groups;
    }

    private int GradeOf(T item) => BitConverter.SingleToInt32Bits(countOf(item)) >> GradeShift;

    private void Prune()
    {
        int least = 0;
        for (_heldItems = Seen; _heldItems > most; least++)
        {
            _heldItems -= _itemsByGrade[least];
        }

        for (int i = 0; least > 0 && i < _held.Count; i++)
        {
            _held[i] = (_held[i].Group, Array.FindAll(_held[i].Items, item => GradeOf(item) >= least));
        }
    }
}
