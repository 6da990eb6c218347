using MtPrep.Core.Options;

namespace MtPrep.Core.Yaml;

/// <summary>Guesses which key was meant. <paramref name="extraKeys"/> stand at the top level beside the settings.</summary>
internal sealed class KeySuggestions(OptionSet root, IReadOnlyList<string> extraKeys)
{
    private const int LongestCompared = 100;

    /// <summary>The same key in another section, if it is only misplaced; otherwise the closest spelling in this one.</summary>
    public string For(string key, OptionSet section, string prefix)
    {
        string? elsewhere = AllKeys(root, "").FirstOrDefault(known => known.Split('.')[^1] == key);
        IEnumerable<string> here = Setting.Of(section).Select(setting => setting.Key).Concat(prefix == "" ? extraKeys : []);
        return elsewhere ?? prefix + here.MinBy(known => EditDistance(key[..Math.Min(key.Length, LongestCompared)], known));
    }

    private static IEnumerable<string> AllKeys(OptionSet options, string prefix)
    {
        foreach (Setting setting in Setting.Of(options))
        {
            yield return prefix + setting.Key;
            foreach (string inner in setting.IsSection ? AllKeys(setting.SectionIn(options), $"{prefix}{setting.Key}.") : [])
            {
                yield return inner;
            }
        }
    }

    /// <summary>Levenshtein's, a row at a time.</summary>
    private static int EditDistance(string a, string b)
    {
        int[] above = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int[] row = new int[above.Length];
            row[0] = above[0] + 1;
            for (int j = 1; j <= b.Length; j++)
            {
                int substituted = above[j - 1] + (letter == b[j - 1] ? 0 : 1);
                row[j] = Math.Min(substituted, Math.Min(above[j], row[j - 1]) + 1);
            }

            above = row;
        }

        return above[^1];
    }
}
