using System.Globalization;
using MtPrep.Core.Errors;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Records;

/// <summary>Matches language codes and names.</summary>
internal static class Languages
{
    /// <summary>French names and bibliographic codes, which the runtime's cultures lack.</summary>
    private static readonly (string Name, string Code)[] OtherNames =
    [
        ("anglais", "en"), ("allemand", "de"), ("espagnol", "es"), ("francais", "fr"), ("fre", "fr"), ("ger", "de"),
    ];

    private static readonly Lazy<Dictionary<string, string>> CodeByName = new(ListNames);

    /// <summary>How well two codes agree, from worst to best.</summary>
    private enum Agreement
    {
        /// <summary>Two languages. It outweighs any agreement on the other side of the pair.</summary>
        Conflict = -100,

        /// <summary>One of the codes is not given.</summary>
        Unknown = 0,

        /// <summary>As <c>fr-CA</c> and <c>fr-FR</c>.</summary>
        OtherRegion = 1,

        /// <summary>As <c>fr-CA</c> and <c>fr</c>.</summary>
        SameLanguage = 2,

        Exact = 3,
    }

    /// <summary>The two-letter code of <c>fr-CA</c>, <c>fra</c> or <c>French</c>; null if it is no language.</summary>
    public static string? CodeOf(string name) => CodeByName.Value.GetValueOrDefault(WithoutRegion(name));

    /// <summary>Whether two codes are one language, whatever their regions.</summary>
    public static bool AreSameLanguage(string a, string b)
    {
        string first = WithoutRegion(a);
        string second = WithoutRegion(b);
        if (first == second)
        {
            return true;
        }

        // Two-letter codes need no look-up, which saves loading the cultures.
        bool needsLookUp = first.Length > 2 || second.Length > 2;
        return needsLookUp && CodeOf(a) is { } code && code == CodeOf(b);
    }

    /// <summary>The index of the code that fits best, other than <paramref name="taken"/>; −1 if none does.</summary>
    public static int IndexOfBest(string wanted, IReadOnlyList<string> codes, int taken = -1) =>
        Enumerable.Range(0, codes.Count)
            .Where(index => index != taken && Compare(wanted, codes[index]) >= Agreement.SameLanguage)
            .OrderByDescending(index => Compare(wanted, codes[index]))
            .FirstOrDefault(-1);

    /// <summary>Whether the user asks for a bilingual file's sides the other way round. The file need not name both.</summary>
    public static bool AreSwapped(string? first, string? second, ReadingOptions options, Location location)
    {
        int Score(string? source, string? target) =>
            (int)Compare(options.SourceLanguage, source) + (int)Compare(options.TargetLanguage, target);

        int straight = Score(first, second);
        int swapped = Score(second, first);
        if (straight < 0 && swapped < 0)
        {
            throw location.Error(
                $"the file translates {first ?? "an unnamed language"} into {second ?? "an unnamed language"}. "
                + "Correct --source-language and --target-language.");
        }

        return swapped > straight;
    }

    private static Agreement Compare(string? wanted, string? found)
    {
        if (wanted is null || found is null)
        {
            return Agreement.Unknown;
        }

        string first = Normalize(wanted);
        string second = Normalize(found);
        if (first == second)
        {
            return Agreement.Exact;
        }

        if (!AreSameLanguage(first, second))
        {
            return Agreement.Conflict;
        }

        bool bothNameRegions = first.Contains('-') && second.Contains('-');
        return bothNameRegions ? Agreement.OtherRegion : Agreement.SameLanguage;
    }

    private static string Normalize(string code) => Characters.Fold(code.Trim()).Replace('_', '-');

    private static string WithoutRegion(string code) => Normalize(code).Split('-')[0];

    private static Dictionary<string, string> ListNames()
    {
        Dictionary<string, string> codeByName = [];
        CultureInfo[] cultures = CultureInfo.GetCultures(CultureTypes.NeutralCultures);
        foreach (CultureInfo culture in cultures.Where(culture => culture.Name.Length == 2))
        {
            string[] names = [culture.Name, culture.ThreeLetterISOLanguageName, culture.EnglishName, culture.NativeName];
            foreach (string name in names)
            {
                codeByName.TryAdd(Characters.Fold(name), culture.Name);
            }
        }

        foreach ((string name, string code) in OtherNames)
        {
            codeByName.TryAdd(name, code);
        }

        return codeByName;
    }
}
