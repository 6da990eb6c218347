namespace MtPrep.Text;

/// <summary>
/// Consecutive pairs as ids of folded words: the unit of parallel work. Its size is fixed, so sums over a shard do not
/// depend on the number of threads.
/// </summary>
internal sealed record Shard(Rows<int> Source, Rows<int> Target, PackedPairs? Text)
{
    public const int Size = 1024;

    public int Count => Source.Count;
}
