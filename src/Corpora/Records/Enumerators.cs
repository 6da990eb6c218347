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
}
