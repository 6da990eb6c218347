using MtPrep.Core.Buffers;

namespace MtPrep.Corpora.Blocks;

/// <summary>
/// Consecutive pairs as ids of folded words: what one thread works on at a time. Its size is fixed, so sums over a block depend
/// neither on the number of threads nor on the number of shards.
/// </summary>
internal sealed record Block(Rows<int> Source, Rows<int> Target)
{
    public const int Size = 1024;

    public int Count => Source.Count;
}
