namespace MtPrep.Corpora.Blocks;

/// <summary>
/// Keeps the commonest items, at most <paramref name="most"/> of them. Counts go into a logarithmic histogram, whose lowest
/// buckets are dropped until the rest fit. That cut-off depends on the counts alone and not on their order, and it only rises as
/// they come in, so items under it can go at once.
/// </summary>
internal sealed class MostFrequent<T>(long most, int groupCount, Func<T, long> countOf)
{
    /// <summary>A bucket is a float's exponent and the first 4 of its 23 fraction bits, so neighbours are 4% apart.</summary>
    private const int BucketShift = 23 - 4;

    private const int BucketCount = (int.MaxValue >> BucketShift) + 1;

    private readonly long[] _histogram = new long[BucketCount];
    private readonly List<(int Group, T[] Items)> _batches = [];
    private long _keptItems;

    /// <summary>How many batches are in the histogram. The others wait, as there is often room for all.</summary>
    private int _countedBatches;

    /// <summary>How many items were added.</summary>
    public long Seen { get; private set; }

    /// <summary>Adds items whose counts are final, from any thread.</summary>
    public void Add(int group, T[] items)
    {
        lock (_batches)
        {
            _batches.Add((group, items));
            _keptItems += items.Length;
            Seen += items.Length;

            // Pruning reads every item, so it waits for a quarter too many.
            if (_keptItems > most + (most / 4))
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

        // Each batch is let go once it is copied, so that the items are never all held twice.
        while (_batches.Count > 0)
        {
            (int group, T[] items) = _batches[^1];
            _batches.RemoveAt(_batches.Count - 1);
            groups[group] = groups[group].Length == 0 ? items : [.. groups[group], .. items];
        }

        return groups;
    }

    private int BucketOf(T item) => BitConverter.SingleToInt32Bits(countOf(item)) >> BucketShift;

    private void Prune()
    {
        if (Seen <= most)
        {
            return;
        }

        for (; _countedBatches < _batches.Count; _countedBatches++)
        {
            Array.ForEach(_batches[_countedBatches].Items, item => _histogram[BucketOf(item)]++);
        }

        int lowestKept = 0;
        _keptItems = Seen;
        while (_keptItems > most)
        {
            _keptItems -= _histogram[lowestKept];
            lowestKept++;
        }

        for (int i = 0; i < _batches.Count; i++)
        {
            (int group, T[] items) = _batches[i];
            _batches[i] = (group, Array.FindAll(items, item => BucketOf(item) >= lowestKept));
        }
    }
}
