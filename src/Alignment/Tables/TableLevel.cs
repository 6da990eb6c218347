using System.Buffers;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Tables;

/// <summary>The counts of whole words, or of one length of stem, laid out so that a pair is read from its rarer word.</summary>
/// <param name="BySource">All of them.</param>
/// <param name="ByRareTarget">A copy of those between a common source and a rare target.</param>
/// <param name="Common">A copy of those between two common ones.</param>
internal sealed record TableLevel(PairTable BySource, PairTable ByRareTarget, CommonPairs Common)
{
    public long Bytes => BySource.Bytes + ByRareTarget.Bytes + Common.Bytes;

    public static TableLevel Of(PairCount[][] stripes, WordInventory source, WordInventory target, int level, Work work)
    {
        (int[] sourceRanks, int[] targetRanks) = (source.RanksAt(level), target.RanksAt(level));
        var common = new CommonPairs(stripes, sourceRanks, targetRanks, work);
        PairCount[] Reversed(PairCount[] stripe) => ReverseRareTargets(stripe, sourceRanks, targetRanks, common.RareRank);
        (PairTable bySource, PairTable byTarget) = work.Both(
            () => new PairTable(source.Size(level), stripes, isSearched: id => sourceRanks[id] >= common.RareRank),
            () => new PairTable(target.Size(level), Array.ConvertAll(stripes, Reversed), isSearched: _ => true)
        );
        return new TableLevel(bySource, byTarget, common);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PairCount[] ReverseRareTargets(PairCount[] stripe, int[] sourceRanks, int[] targetRanks, int rareRank)
    {
        // Each pair is written, and one that is not wanted is then overwritten, which spares a branch.
        PairCount[] room = ArrayPool<PairCount>.Shared.Rent(stripe.Length);
        int count = 0;
        foreach (PairCount pair in stripe)
        {
            room[count] = new PairCount(pair.Target, pair.Source, pair.Count);
            count += (sourceRanks[pair.Source] < rareRank) & (targetRanks[pair.Target] >= rareRank) ? 1 : 0;
        }

        PairCount[] reversed = room[..count];
        ArrayPool<PairCount>.Shared.Return(room);
        return reversed;
    }
}
