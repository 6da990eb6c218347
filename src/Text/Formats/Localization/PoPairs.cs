using System.Text.RegularExpressions;
using MtPrep.Core.Workers;
using MtPrep.Text.Input;
using MtPrep.Text.Records;

namespace MtPrep.Text.Formats.Localization;

/// <summary>
/// Reads a gettext catalogue. As in gettext itself, fuzzy, obsolete and untranslated entries do not count. The first plural form
/// pairs with <c>msgid</c>, and each later one with <c>msgid_plural</c>.
/// </summary>
internal static partial class PoPairs
{
    public static IEnumerable<TextPair> Read(LineReader lines, ReadingOptions options, IMonitor monitor)
    {
        var skipped = new SkippedEntries(monitor);
        bool isSwapped = false;
        foreach (PoEntry entry in Entries(lines))
        {
            foreach ((string original, string translation) in entry.Translations())
            {
                bool isHeader = original == "";
                if (isHeader)
                {
                    isSwapped = Languages.AreSwapped(first: null, LanguageIn(translation), options, entry.Location);
                }
                else if (translation == "")
                {
                    skipped.Add("untranslated entries", entry.Location);
                }
                else if (entry.IsFuzzy)
                {
                    skipped.Add("fuzzy entries", entry.Location);
                }
                else
                {
                    yield return isSwapped
                        ? new TextPair(translation, original, entry.Location)
                        : new TextPair(original, translation, entry.Location);
                }
            }
        }

        skipped.Report();
    }

    private static IEnumerable<PoEntry> Entries(LineReader lines)
    {
        var entry = new PoEntry();
        foreach (string line in lines.ReadLines().Select(line => line.Trim()).Where(line => line != ""))
        {
            if (entry.EndsBefore(line))
            {
                yield return entry;
                entry = new PoEntry();
            }

            entry.Add(line, lines.Location);
        }

        if (!entry.IsEmpty && !entry.HasTranslation)
        {
            throw entry.Location.Error("the file ends before this entry's msgstr. Is it cut short?");
        }

        yield return entry;
    }

    private static string? LanguageIn(string header)
    {
        Match line = LanguageLine().Match(header);
        return line.Success ? line.Groups["code"].Value : null;
    }

    [GeneratedRegex(@"^Language: *(?<code>[\w-]+)", RegexOptions.Multiline)]
    private static partial Regex LanguageLine();
}
