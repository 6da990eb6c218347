using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;

namespace MtPrep.Alignment.Terms;

/// <summary>A corpus that can be read many times.</summary>
/// <param name="Count">How many blocks it has.</param>
/// <param name="Read">Gives a block's pairs, on any thread.</param>
internal sealed record PairBlocks(int Count, Func<int, TextPair[]> Read)
{
    private const int BlocksInWave = 16;

    /// <summary>At most this many blocks, spread evenly.</summary>
    public PairBlocks Sample(int most) => Count <= most ? this : new(most, block => Read((int)((long)block * Count / most)));

    /// <summary>The pair at each address.</summary>
    public Dictionary<Address, TextPair> PairsAt(IEnumerable<Address> addresses, Work work)
    {
        (Address, TextPair)[] Find(IGrouping<int, Address> inBlock)
        {
            TextPair[] pairs = Read(inBlock.Key);
            return [.. inBlock.Select(address => (address, pairs[address.Pair]))];
        }

        IGrouping<int, Address>[] byBlock = [.. addresses.Distinct().GroupBy(address => address.Block)];
        return work.Map(byBlock, Find).SelectMany(found => found).ToDictionary();
    }

    /// <summary>
    /// Maps a wave of blocks on all threads, and then merges its results in order on one. So <paramref name="map"/> may read
    /// what <paramref name="merge"/> writes, and sees the same on any threads.
    /// </summary>
    public void Scan<T>(string step, Func<int, TextPair[], T> map, Action<T> merge, Work work)
    {
        ProgressCounter progress = work.Begin(step, "pairs");
        T Map(int block)
        {
            TextPair[] pairs = Read(block);
            progress.Advance(pairs.Length);
            return map(block, pairs);
        }

        foreach (int[] wave in Enumerable.Range(0, Count).Chunk(BlocksInWave))
        {
            Array.ForEach(work.Map(wave, Map), merge);
        }

        progress.Finish();
    }
}
