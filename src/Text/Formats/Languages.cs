using System.Globalization;
using MtPrep.Core.Errors;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Formats;

/// <summary>Matches language codes and names.</summary>
internal static class Languages
{
    private static readonly Lazy<Dictionary<string, string>> CodeByName = new(() =>
        CultureInfo
            .GetCultures(CultureTypes.NeutralCultures)
            .Where(culture => culture.Name.Length == 2)
            .SelectMany(culture =>
                new[] { culture.Name, culture.ThreeLetterISOLanguageName, culture.EnglishName, culture.NativeName }.Select(name =>
                    (Name: Characters.Fold(name), Code: culture.Name)
                )
            )
            .Concat<(string Name, string Code)>([
                ("anglais", "en"),
                ("allemand", "de"),
                ("espagnol", "es"),
                ("francais", "fr"),
                ("fre", "fr"),
                ("ger", "de"),
            ])
            .DistinctBy(entry => entry.Name)
            .ToDictionary()
    );

    /// <summary>The two-letter code of <c>fr-CA</c>, <c>fra</c> or <c>French</c>; null if it is no language.</summary>
    public static string? CodeOf(string name) => CodeByName.Value.GetValueOrDefault(Primary(name));

    /// <summary>2 if two codes are the same, 1 if they are one language and at most one names a region, and else 0.</summary>
    public static int Match(string wanted, string found)
    {
        (string a, string b) = (Normal(wanted), Normal(found));
        return a == b ? 2
            : !(a.Contains('-') && b.Contains('-')) && AreOne(a, b) ? 1
            : 0;
    }

    /// <summary>Whether two codes are one language, whatever their regions.</summary>
    public static bool AreOne(string a, string b) =>
        Primary(a) == Primary(b)
        || ((Primary(a).Length > 2 || Primary(b).Length > 2) && CodeOf(a) is { } code && code == CodeOf(b));

    /// <summary>The index of the code that fits best, other than <paramref name="taken"/>; −1 if none does.</summary>
    public static int IndexOfBest(string wanted, IReadOnlyList<string> codes, int taken = -1) =>
        Enumerable
            .Range(0, codes.Count)
            .Where(index => index != taken && Match(wanted, codes[index]) > 0)
            .OrderByDescending(index => Match(wanted, codes[index]))
            .FirstOrDefault(-1);

    /// <summary>Whether the user's languages ask for a bilingual file's sides the other way round. The file may not name both.</summary>
    public static bool AreSwapped(string? first, string? second, ReadingOptions options, Location location)
    {
        static int Fit(string? wanted, string? found) =>
            wanted is null || found is null ? 0
            : AreOne(wanted, found) ? 1 + Match(wanted, found)
            : -100;
        (int straight, int swapped) = (
            Fit(options.SourceLanguage, first) + Fit(options.TargetLanguage, second),
            Fit(options.SourceLanguage, second) + Fit(options.TargetLanguage, first)
        );
        return Math.Max(straight, swapped) >= 0
            ? swapped > straight
            : throw location.Error(
                $"the file translates {first ?? "an unnamed language"} into {second ?? "an unnamed language"}. Correct --source-language and --target-language."
            );
    }

    private static string Normal(string code) => Characters.Fold(code.Trim()).Replace('_', '-');

    private static string Primary(string code) => Normal(code).Split('-')[0];
}
