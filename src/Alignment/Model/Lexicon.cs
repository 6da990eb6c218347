using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;

namespace MtPrep.Alignment.Model;

/// <summary>A word pair with its expected links, and their share of each word's links.</summary>
internal readonly record struct LexiconEntry(
    string Source,
    string Target,
    float TargetGivenSource,
    float SourceGivenTarget,
    float Count
);

/// <summary>The word level of a translation table, as relative frequencies before smoothing.</summary>
internal static class Lexicon
{
    /// <summary>Source words from the commonest down, each with its translations from the likeliest down.</summary>
    public static IEnumerable<LexiconEntry> Entries(AlignmentModel model)
    {
        WordInventory sources = model.Source;
        return Enumerable
            .Range(0, sources.Words.Count)
            .OrderByDescending(source => sources.Counts[source])
            .SelectMany(source => EntriesOf(model, source));
    }

    /// <summary>For each target word, the share of its uses that its commonest translation takes.</summary>
    public static float[] TopShares(AlignmentModel model)
    {
        TranslationTable table = model.Table;
        float[] top = new float[model.Target.Words.Count];
        for (int source = 0; source < model.Source.Words.Count; source++)
        {
            foreach ((int target, float count) in table.WordPairs.Sorted(source))
            {
                float uses = table.Target.LinksOf(target) + FixedPoint.ToSingle(table.Target.Unlinked[target]);
                top[target] = Math.Max(top[target], count / uses);
            }
        }

        return top;
    }

    private static IEnumerable<LexiconEntry> EntriesOf(AlignmentModel model, int source)
    {
        TranslationTable forward = (model.Forward ?? model.Reverse)!.Table;
        TranslationTable reverse = model.Table;
        Dictionary<int, float> forwardCounts = forward.WordPairs.Sorted(source).ToDictionary(it => it.Id, it => it.Count);
        Dictionary<int, float> reverseCounts = reverse.WordPairs.Sorted(source).ToDictionary(it => it.Id, it => it.Count);
        foreach (int target in forwardCounts.Keys.Union(reverseCounts.Keys).OrderByDescending(forwardCounts.GetValueOrDefault))
        {
            bool inForward = forwardCounts.TryGetValue(target, out float forwardCount);
            bool inReverse = reverseCounts.TryGetValue(target, out float reverseCount);
            yield return new LexiconEntry(
                model.Source.Words[source],
                model.Target.Words[target],
                TargetGivenSource: inForward ? forwardCount / forward.Source.LinksOf(source) : 0,
                SourceGivenTarget: inReverse ? reverseCount / reverse.Target.LinksOf(target) : 0,
                Count: Math.Max(forwardCount, reverseCount)
            );
        }
    }
}
