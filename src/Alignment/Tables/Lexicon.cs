namespace MtPrep.Alignment.Tables;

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
        TranslationTable forward = (model.Forward ?? model.Reverse)!.Table,
            reverse = model.Table;
        foreach (int source in Enumerable.Range(0, model.Source.Words.Count).OrderByDescending(word => model.Source.Counts[word]))
        {
            Dictionary<int, float> there = forward.Levels[0].Entries(source).ToDictionary(),
                back = reverse.Levels[0].Entries(source).ToDictionary();
            foreach (int target in there.Keys.Union(back.Keys).OrderByDescending(there.GetValueOrDefault))
            {
                yield return new LexiconEntry(
                    model.Source.Words[source],
                    model.Target.Words[target],
                    there.TryGetValue(target, out float count) ? count / forward.Source.Linked[0][source] : 0,
                    back.TryGetValue(target, out float backCount) ? backCount / reverse.Target.Linked[0][target] : 0,
                    Math.Max(count, backCount)
                );
            }
        }
    }

    /// <summary>For each target word, the share of its uses that its commonest translation takes.</summary>
    public static float[] TopShares(AlignmentModel model)
    {
        TranslationTable table = model.Table;
        float[] top = new float[model.Target.Words.Count];
        for (int source = 0; source < model.Source.Words.Count; source++)
        {
            foreach ((int target, float count) in table.Levels[0].Entries(source))
            {
                top[target] = Math.Max(
                    top[target],
                    count / (table.Target.Linked[0][target] + FixedPoint.ToSingle(table.Target.Unlinked[target]))
                );
            }
        }

        return top;
    }
}
