using MtPrep.Tagging.Features;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>The attributes of words that every model can read, and the nearest of some <paramref name="CommonWords"/>.</summary>
internal sealed record TreeAttributes(WordAttributes Usual, IReadOnlyList<string> CommonWords)
{
    private const int CommonWordCount = 30;
    private const string Missing = "<s>";

    private readonly HashSet<string> _common = [.. CommonWords];

    public static TreeAttributes Learn(WordAttributes usual, IEnumerable<Passage> sentences)
    {
        IEnumerable<string> byFrequency = sentences
            .SelectMany(sentence => sentence.Words)
            .CountBy(word => word)
            .OrderByDescending(word => word.Value)
            .Select(word => word.Key);
        return new TreeAttributes(usual, [.. byFrequency.Take(CommonWordCount)]);
    }

    /// <summary>Null for an attribute that only trees have.</summary>
    /// <exception cref="FormatException">There is no such attribute.</exception>
    public static WordAttribute? Parse(string name) =>
        name is TreeTemplates.LastCommon or TreeTemplates.NextCommon ? null : WordAttributes.Parse(name);

    /// <summary>For each word, the nearest common one before it or after it.</summary>
    public string[] NearestCommon(Passage passage, bool before)
    {
        string[] nearest = new string[passage.Length];
        string last = Missing;
        for (int step = 0; step < nearest.Length; step++)
        {
            int position = before ? step : nearest.Length - 1 - step;
            nearest[position] = last;
            last = _common.Contains(passage.Words[position]) ? passage.Words[position] : last;
        }

        return nearest;
    }

    /// <summary>It is never empty, so every template gives one key.</summary>
    public ReadOnlySpan<char> Read(WordAttribute? attribute, string[] nearestCommon, Passage passage, int position)
    {
        ReadOnlySpan<char> value = attribute is { } usual ? Usual.Read(usual, passage, position)
            : (uint)position < nearestCommon.Length ? nearestCommon[position]
            : [];
        return value.IsEmpty ? Missing : value;
    }
}
