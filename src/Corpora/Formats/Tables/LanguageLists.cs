using MtPrep.Core.Errors;
using MtPrep.Corpora.Formats.Localization;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>
/// Reads pairs from Hugging Face's <c>TranslationVariableLanguages</c>: each record has a list of languages and a list of their
/// texts. The languages vary from record to record, as they do among the units of a translation memory.
/// </summary>
internal static class LanguageLists
{
    public const string LanguagesKey = "language";
    public const string TextsKey = "translation";

    /// <summary>The names of the object that holds the two lists.</summary>
    public static IReadOnlyList<string> Holders { get; } = ["translation", "translations"];

    public static IEnumerable<TextPair> Read(
        IEnumerable<(string[] Languages, string[] Texts, Location Location)> records,
        FileReading reading)
    {
        if (reading.Options.Columns.Count > 0)
        {
            throw new InputException(
                $"{reading.Name}: lists the languages in each record, so `columns` does not apply. "
                    + "Pick two with `source_language` and `target_language`."
            );
        }

        var languages = new UnitLanguages(reading);
        foreach ((string[] codes, string[] texts, Location location) in records)
        {
            if (codes.Length != texts.Length)
            {
                throw location.Error($"lists {codes.Length} languages and {texts.Length} texts. Give each language its text.");
            }

            if (languages.Find(codes, declaredSource: null, location) is not Sides sides)
            {
                reading.PassOver("records that lack one of the two languages", location);
                continue;
            }

            for (int taken = codes.Count(code => code == codes[sides.Source] || code == codes[sides.Target]); taken > 2; taken--)
            {
                reading.PassOver("further translations into the same language", location);
            }

            yield return new TextPair(texts[sides.Source], texts[sides.Target], location);
        }

        languages.RequireFound();
    }
}
