using System.Globalization;

namespace MtPrep.Text.Unicode;

/// <summary>NFD and NFC, by UAX 15. Without ICU, <see cref="string.Normalize()"/> changes nothing.</summary>
internal static class NormalForms
{
    private const char FirstComposed = '\u00C0';
    private const char FirstCombining = '\u0300';

    public static string Compose(string text) =>
        text.AsSpan().ContainsAnyInRange(FirstCombining, char.MaxValue) ? CodePoints.ToText(Compose(CodePoints.Of(text))) : text;

    public static string Decompose(string text) =>
        text.AsSpan().ContainsAnyInRange(FirstComposed, char.MaxValue) ? CodePoints.ToText(Decompose(CodePoints.Of(text))) : text;

    public static List<int> Decompose(List<int> codes)
    {
        List<int> parts = new(codes.Count);
        foreach (int code in codes)
        {
            AddParts(code, parts);
        }

        SortMarks(parts);
        return parts;
    }

    /// <summary>A character joins the last starter, unless one between them is a starter or of as high a class.</summary>
    public static List<int> Compose(List<int> codes)
    {
        List<int> composed = new(codes.Count);
        int starter = -1;
        foreach (int code in Decompose(codes))
        {
            bool reachesStarter = starter >= 0 && (starter == composed.Count - 1 || ClassOf(composed[^1]) < ClassOf(code));
            if (reachesStarter && Join(composed[starter], code) is int whole)
            {
                composed[starter] = whole;
                continue;
            }

            starter = ClassOf(code) == 0 ? composed.Count : starter;
            composed.Add(code);
        }

        return composed;
    }

    /// <summary>The canonical combining class, which is 0 for a starter.</summary>
    private static int ClassOf(int code) => code < FirstCombining ? 0 : Tables.Classes.GetValueOrDefault(code);

    private static int? Join(int first, int second) =>
        second >= FirstCombining && Tables.Wholes.TryGetValue(KeyOf(first, second), out int whole)
            ? whole
            : Hangul.Join(first, second);

    private static long KeyOf(int first, int second) => ((long)first << 32) + second;

    private static void AddParts(int code, List<int> parts)
    {
        if ((Tables.Parts.GetValueOrDefault(code) ?? Hangul.Split(code)) is not { } split)
        {
            parts.Add(code);
            return;
        }

        foreach (int part in split)
        {
            AddParts(part, parts);
        }
    }

    /// <summary>Sorts each run of marks by class, and keeps the order within a class.</summary>
    private static void SortMarks(List<int> codes)
    {
        for (int start = 0, end = 0; start < codes.Count; start = ++end)
        {
            while (end < codes.Count && ClassOf(codes[end]) > 0)
            {
                end++;
            }

            if (end - start > 1)
            {
                foreach (int mark in codes[start..end].OrderBy(ClassOf))
                {
                    codes[start++] = mark;
                }
            }
        }
    }

    /// <summary>Read only when some text needs them.</summary>
    private static class Tables
    {
        public static readonly Dictionary<int, int> Classes =
            UnicodeTable.ByCodePoint("combining-classes", value => int.Parse(value, CultureInfo.InvariantCulture));

        public static readonly Dictionary<int, int[]> Parts = UnicodeTable.ByCodePoint("decompositions", UnicodeTable.Codes);

        public static readonly Dictionary<long, int> Wholes = ListWholes();

        private static Dictionary<long, int> ListWholes()
        {
            Dictionary<int, string> excluded = UnicodeTable.ByCodePoint("never-composed", value => value);
            Dictionary<long, int> wholes = [];
            foreach ((int whole, int[] parts) in Parts)
            {
                if (!excluded.ContainsKey(whole))
                {
                    wholes[KeyOf(parts[0], parts[1])] = whole;
                }
            }

            return wholes;
        }
    }
}
