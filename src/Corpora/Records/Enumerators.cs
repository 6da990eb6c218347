namespace MtPrep.Corpora.Records;

internal static class Enumerators
{
    /// <summary>What an enumerator has not yet given.</summary>
    public static IEnumerable<T> Remaining<T>(this IEnumerator<T> items)
    {
        while (items.MoveNext())
        {
            yield return items.Current;
        }
    }

    /// <summary>
    /// Passes the items on, without reading ahead. The first <paramref name="count"/> are shown to <paramref name="look"/>, and
    /// <paramref name="conclude"/> is called once, after them or at an earlier end.
    /// </summary>
    public static IEnumerable<T> Sampling<T>(this IEnumerable<T> items, int count, Action<T> look, Action conclude)
    {
        int seen = 0;
        foreach (T item in items)
        {
            if (seen < count)
            {
                look(item);
                if (++seen == count)
                {
                    conclude();
                }
            }

            yield return item;
        }

        if (seen < count)
        {
            conclude();
        }
    }
}
