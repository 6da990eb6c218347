namespace MtPrep.Alignment;

/// <summary>One language's share of a <see cref="TranslationTable"/>: what <see cref="Emissions"/> needs for each of its words.</summary>
internal sealed class TableSide
{
    private const float NullSmoothing = 100;

    public TableSide(WordInventory words, long[][] linked, long[] unlinked)
    {
        Words = words;
        Unlinked = unlinked;
        Linked = [.. linked.Select(level => Array.ConvertAll(level, FixedPoint.ToSingle))];
        float total = FixedPoint.ToSingle(unlinked.Sum());
        NullRatio = new float[unlinked.Length];
        for (int word = 0; word < unlinked.Length; word++)
        {
            NullRatio[word] = ((FixedPoint.ToSingle(unlinked[word]) * words.Rarity[0][word]) + NullSmoothing) / (total + NullSmoothing);
        }
    }

    public WordInventory Words { get; }

    /// <summary>n(x), the sum of the link counts of x, by level and id.</summary>
    public float[][] Linked { get; }

    /// <summary>How often each word is linked to nothing, in <see cref="FixedPoint"/>.</summary>
    public long[] Unlinked { get; }

    /// <summary>t(f|NULL) / u(f) for each word f.</summary>
    public float[] NullRatio { get; }
}
