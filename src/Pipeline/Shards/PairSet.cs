namespace MtPrep.Pipeline;

/// <summary>A set of pair numbers, at one bit for each pair of the corpus.</summary>
internal sealed class PairSet(long pairs)
{
    private readonly ulong[] _bits = new ulong[(pairs / 64) + 1];

    public bool Contains(long pair) => (_bits[pair / 64] & BitOf(pair)) != 0;

    /// <summary>Returns whether the pair is new. Calls may come from any thread.</summary>
    public bool Add(long pair) => (Interlocked.Or(ref _bits[pair / 64], BitOf(pair)) & BitOf(pair)) == 0;

    private static ulong BitOf(long pair) => 1UL << (int)(pair % 64);
}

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
}
