using System.Globalization;
using MtPrep.Core.Files;

namespace MtPrep.Text.Unicode;

/// <summary>
/// Reads the properties of Unicode 15.0 that the runtime lacks, or has only with ICU. <c>Tables/derive.py</c> writes them.
/// </summary>
internal static class UnicodeTable
{
    /// <summary>Each run of code points that have one value.</summary>
    public static IEnumerable<(int First, int Last, string Value)> Runs(string table)
    {
        string text = EmbeddedFile.Read(typeof(UnicodeTable), $"{table}.txt");
        foreach (string entry in text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            string[] fields = entry.Split('-', ':');
            yield return (Code(fields[0]), Code(fields[^2]), fields[^1]);
        }
    }

    public static Dictionary<int, T> ByCodePoint<T>(string table, Func<string, T> parse)
    {
        Dictionary<int, T> values = [];
        foreach ((int first, int last, string text) in Runs(table))
        {
            T value = parse(text);
            for (int code = first; code <= last; code++)
            {
                values[code] = value;
            }
        }

        return values;
    }

    /// <summary>A value that is a list of code points.</summary>
    public static int[] Codes(string value) => Array.ConvertAll(value.Split(',', StringSplitOptions.RemoveEmptyEntries), Code);

    private static int Code(string hex) => int.Parse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
}
