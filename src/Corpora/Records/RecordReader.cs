namespace MtPrep.Corpora.Records;

internal static class RecordReader
{
    public static IEnumerable<T> Records<T>(this IRecordReader<T> reader)
    {
        while (reader.TryRead(out T? record))
        {
            yield return record;
        }
    }

    /// <summary>What an enumerator has not yet given.</summary>
    public static IEnumerable<T> Remaining<T>(this IEnumerator<T> items)
    {
        while (items.MoveNext())
        {
            yield return items.Current;
        }
    }

    /// <summary>
    /// Batches of <paramref name="size"/> records; an <paramref name="interactive"/> one also ends where the input pauses.
    /// </summary>
    public static IEnumerable<List<T>> Batches<T>(this IRecordReader<T> reader, int size, bool interactive)
    {
        List<T> batch = [];
        foreach (T record in reader.Records())
        {
            batch.Add(record);
            if (batch.Count == size || (interactive && reader.MayBlock))
            {
                yield return batch;
                batch = [];
            }
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }
}
