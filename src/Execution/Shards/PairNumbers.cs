namespace MtPrep.Execution.Shards;

internal static class PairNumbers
{
    /// <summary>As <see cref="Enumerable.Index"/>, for more items than an int can number.</summary>
    public static IEnumerable<(long Number, T Item)> Numbered<T>(this IEnumerable<T> items)
    {
        long number = 0;
        foreach (T item in items)
        {
            yield return (number++, item);
        }
    }

    /// <summary>The first item, and every nth after it.</summary>
    public static IEnumerable<T> EveryNth<T>(this IEnumerable<T> items, long n) =>
        items.Numbered().Where(item => item.Number % n == 0).Select(item => item.Item);
}
