using System.Text;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>
/// Reads a gettext catalogue. As in gettext itself, fuzzy, obsolete and untranslated entries do not count. The plural form for
/// n = 1 pairs with <c>msgid</c>, and each other one with <c>msgid_plural</c>.
/// </summary>
internal sealed class PoPairs(FileReading reading)
{
    private Encoding? _charset;
    private string _singularForm = "msgstr[0]";
    private string[] _narrowForms = [];
    private Sides _sides = Sides.Straight;

    public IEnumerable<TextPair> Read(LineReader lines)
    {
        foreach (PoEntry entry in PoEntry.Read(PoLexer.Read(lines)))
        {
            if (entry.IsHeader)
            {
                ReadHeader(PoHeader.Of(entry), entry.Location);
                continue;
            }

            reading.Units.Advance();
            foreach (string keyword in entry.Translations)
            {
                if (entry.TextOf(keyword) == "" || entry.IsFuzzy)
                {
                    reading.PassOver(entry.TextOf(keyword) == "" ? "untranslated entries" : "fuzzy entries", entry.Location);
                    continue;
                }

                string TextOf(string key) => PoEscapes.UndoForPair(entry.TextOf(key), _charset, entry.Location);
                string original = TextOf(keyword == "msgstr" || keyword == _singularForm ? "msgid" : "msgid_plural");
                (string source, string target) = _sides.In([original, TextOf(keyword)]);

                // This is the key under which gettext itself looks a message up.
                string id = entry.HasContext ? $"{TextOf("msgctxt")}\u0004{TextOf("msgid")}" : TextOf("msgid");
                yield return new TextPair(source, target, entry.Location with { Unit = id })
                {
                    MayOmitCount = keyword == _singularForm || _narrowForms.Contains(keyword),
                    UnitNumber = reading.Units.Current,
                };
            }
        }
    }

    private void ReadHeader(PoHeader header, Location location)
    {
        _charset = Encodings.Find(header.Charset);
        ReadPluralRule(header.PluralExpression, location);
        _sides = SidesOf(LanguageTag.Parse(header["X-Source-Language"]), LanguageTag.Parse(header["Language"]), location);
    }

    /// <summary>A template has the word EXPRESSION in place of its rule.</summary>
    private void ReadPluralRule(string rule, Location location)
    {
        string FormFor(int n) => $"msgstr[{(rule.Trim() is "" or "EXPRESSION" ? 0 : PluralRule.FormFor((ulong)n, rule))}]";
        try
        {
            _singularForm = FormFor(1);

            // Such as Arabic's forms for none and for two.
            _narrowForms = [.. Enumerable.Range(0, 20).CountBy(FormFor).Where(form => form.Value == 1).Select(form => form.Key)];
        }
        catch (FormatException)
        {
            reading.Monitor.Warn($"{location}: Plural-Forms cannot be read, so the first form is taken for the singular.");
            (_singularForm, _narrowForms) = ("msgstr[0]", []);
        }
    }

    /// <summary>Few catalogues name the language of their msgids. By custom it is English.</summary>
    private Sides SidesOf(LanguageTag? original, LanguageTag? translated, Location location)
    {
        WantedLanguages wanted = reading.Wanted;
        original ??= translated is { Code: not "en" } ? wanted.Named.FirstOrDefault(tag => tag.Code == "en") : null;
        Sides sides = wanted.Orient(original, translated, $"{location}");
        if (original is null && translated is not null && wanted.Named is [var only] && !only.Fits(translated))
        {
            reading.Monitor.Warn($"{location}: the translations are in {translated}, so the msgids are taken to be in {only}.");
        }

        (LanguageTag? Source, LanguageTag? Target) languages = sides.In([original, translated]);
        var decided = new WantedLanguages(reading.Languages.Source, reading.Languages.Target);
        if (decided.Named is [])
        {
            reading.DecideSides(languages, sides.In(["msgid", translated is null ? "msgstr" : $"msgstr ({translated})"]));
        }
        else if (translated is not null && !decided.Includes(translated))
        {
            throw location.Error($"a second header, for {translated}. Give each catalogue as a file of its own.");
        }

        return sides;
    }
}
