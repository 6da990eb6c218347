using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;
using MtPrep.Text.Input;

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
        foreach (Entry entry in Entries(lines))
        {
            foreach (
                (string keyword, StringBuilder value) in entry.Fields.Where(field =>
                    field.Key.StartsWith("msgstr", StringComparison.Ordinal)
                )
            )
            {
                (string original, string translation) = (
                    entry[keyword is "msgstr" or "msgstr[0]" ? "msgid" : "msgid_plural"],
                    value.ToString()
                );
                if (original == "")
                {
                    isSwapped = Languages.AreSwapped(
                        null,
                        LanguageHeader().Match(translation) is { Success: true } header ? header.Groups[1].Value : null,
                        options,
                        entry.Location
                    );
                }
                else if (entry.IsFuzzy || translation == "")
                {
                    skipped.Add(translation == "" ? "untranslated entries" : "fuzzy entries", entry.Location);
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

    private static IEnumerable<Entry> Entries(LineReader lines)
    {
        var entry = new Entry();
        foreach (string line in lines.ReadLines().Select(line => line.Trim()).Where(line => line != ""))
        {
            if (entry.IsTranslated && line[0] != '"' && !line.StartsWith("msgstr", StringComparison.Ordinal))
            {
                yield return entry;
                entry = new Entry();
            }

            entry.Add(line, lines.Location);
        }

        yield return entry.IsTranslated || entry.Fields.Count == 0
            ? entry
            : throw entry.Location.Error("the file ends before this entry's msgstr. Is it cut short?");
    }

    private static string Unescape(Match escape) =>
        escape.Groups[1].Value switch
        {
            "n" or "t" or "r" or "a" or "b" or "f" or "v" => "\n",
            ['x', _, ..] and var hex => $"{(char)Convert.ToInt32(hex[1..], 16)}",
            [>= '0' and <= '7', ..] and var octal => $"{(char)Convert.ToInt32(octal, 8)}",
            var other => other,
        };

    [GeneratedRegex("""^(msgctxt|msgid|msgid_plural|msgstr(?:\[[0-9]{1,2}\])?)?\s*"((?>[^"\\]+|\\.)*)"$""")]
    private static partial Regex Field();

    [GeneratedRegex(@"\\(x[0-9A-Fa-f]{1,2}|[0-7]{1,3}|.)")]
    private static partial Regex Escape();

    [GeneratedRegex(@"^Language: *([\w-]+)", RegexOptions.Multiline)]
    private static partial Regex LanguageHeader();

    private sealed class Entry
    {
        private int _length;

        public OrderedDictionary<string, StringBuilder> Fields { get; } = [];

        public Location Location { get; private set; }

        public bool IsFuzzy { get; private set; }

        public bool IsTranslated => Fields.ContainsKey("msgstr") || Fields.ContainsKey("msgstr[0]");

        public string this[string keyword] =>
            Fields.GetValueOrDefault(keyword)?.ToString() ?? throw Location.Error($"the entry has no {keyword}. Add it.");

        public void Add(string line, Location location)
        {
            if (line[0] == '#')
            {
                // The flags before an obsolete entry are that entry's.
                IsFuzzy =
                    !line.StartsWith("#~", StringComparison.Ordinal)
                    && (
                        IsFuzzy
                        || (line.StartsWith("#,", StringComparison.Ordinal) && line.Contains("fuzzy", StringComparison.Ordinal))
                    );
                return;
            }

            Match field = Field().Match(line);
            string keyword = field.Groups[1].Value;
            if (!field.Success || (keyword == "" ? Fields.Count == 0 : !Fields.TryAdd(keyword, new StringBuilder())))
            {
                throw location.Error(
                    $"'{Excerpt.Of(line)}' does not belong here. Expected msgid, then msgstr, each with a quoted string."
                );
            }

            Location = keyword == "msgid" || Location == default ? location : Location;
            Fields.GetAt(Fields.Count - 1).Value.Append(Escape().Replace(field.Groups[2].Value, Unescape));
            if ((_length += line.Length) > LineReader.MaxLineBytes)
            {
                throw Location.Error(
                    $"the entry is longer than {LineReader.MaxLineBytes >> 20} MiB. Put one sentence or paragraph in each."
                );
            }
        }
    }
}
