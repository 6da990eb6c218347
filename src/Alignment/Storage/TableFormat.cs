using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using static MtPrep.Core.Storage.PartReader;

namespace MtPrep.Alignment.Storage;

/// <summary>Stores the counts of a translation table's whole words. Stems and totals are derived again on loading.</summary>
internal static class TableFormat
{
    /// <summary>Keeps sums of counts far from the end of a 64-bit integer.</summary>
    public const float MaxCount = 1e11f;

    public static void Write(PartWriter writer, TranslationTable table)
    {
        writer.Array<long>(table.Source.Unlinked);
        writer.Array<long>(table.Target.Unlinked);
        for (int source = 0; source < table.Source.Words.Words.Count; source++)
        {
            writer.Array<RowEntry>(table.WordPairs.Sorted(source));
        }
    }

    public static TranslationTable Read(PartReader reader, WordInventory source, WordInventory target, Work work)
    {
        long[] unlinkedSource = ReadUnlinked(reader, source);
        long[] unlinkedTarget = ReadUnlinked(reader, target);
        PairCount[][] stripes = ReadStripes(reader, source, target);
        return TranslationTable.From(new TableCounts(source, target, stripes, unlinkedSource, unlinkedTarget), work);
    }

    private static long[] ReadUnlinked(PartReader reader, WordInventory words)
    {
        long[] counts = reader.Array<long>();
        bool areInRange = counts.All(count => count >= 0) && counts.Sum(FixedPoint.ToSingle) < MaxCount;
        Require(counts.Length == words.Size(WordInventory.WordLevel) && areInRange, "impossible counts");
        return counts;
    }

    private static PairCount[][] ReadStripes(PartReader reader, WordInventory source, WordInventory target)
    {
        List<PairCount>[] lists = [.. Enumerable.Range(0, LinkCounts.StripeCount).Select(_ => new List<PairCount>())];
        for (int word = 0; word < source.Words.Count; word++)
        {
            ReadTranslations(reader, word, target.Words.Count, lists[LinkCounts.StripeOf(source.Profiles[word])]);
        }

        // Each list is let go once it is copied, so that the table is never in memory twice.
        var stripes = new PairCount[lists.Length][];
        for (int stripe = 0; stripe < lists.Length; stripe++)
        {
            stripes[stripe] = [.. lists[stripe]];
            lists[stripe] = [];
        }

        return stripes;
    }

    private static void ReadTranslations(PartReader reader, int source, int targetWordCount, List<PairCount> pairs)
    {
        int previous = -1;
        foreach ((int target, float count) in reader.Span<RowEntry>())
        {
            bool isInOrder = target > previous && target < targetWordCount;
            Require(isInOrder && count < MaxCount && FixedPoint.From(count) > 0, "an impossible word pair");
            pairs.Add(new PairCount(source, target, FixedPoint.From(count)));
            previous = target;
        }
    }
}
