using System.Globalization;
using System.Text;
using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;

namespace MtPrep.Text.Formats.Localization;

/// <summary>Reads XLIFF 1.2, a pair for each <c>trans-unit</c>, and XLIFF 2, a pair for each <c>segment</c>.</summary>
internal static class XliffPairs
{
    public static IEnumerable<TextPair> Read(XmlSource xml, ReadingOptions options, IMonitor monitor)
    {
        var skipped = new SkippedEntries(monitor);
        bool isSwapped = false;

        // The translate attribute is inherited, so each depth remembers its own.
        bool[] isLocked = new bool[XmlSource.MaxDepth + 2];
        foreach (string element in xml.Elements("xliff"))
        {
            bool locked = isLocked[xml.Depth + 1] = xml["translate"] is { } translate ? translate == "no" : isLocked[xml.Depth];
            if (element is "xliff" or "file" && (xml["srcLang"] ?? xml["source-language"]) is { } language)
            {
                isSwapped = Languages.AreSwapped(language, xml["trgLang"] ?? xml["target-language"], options, xml.Location);
            }

            if (element is not ("trans-unit" or "segment"))
            {
                continue;
            }

            (Location location, bool isHeader) = (xml.Location, xml["restype"] == "x-gettext-domain-header");
            XElement unit = xml.Load();
            string TextOf(string side) =>
                string.Concat(XmlSource.Children(unit, side).Select(segment => xml.Flatten(segment, Inline)));
            (string source, string target) = (TextOf("source"), TextOf("target"));
            bool isUntranslated =
                string.IsNullOrWhiteSpace(target)
                || XmlSource
                    .Children(unit, "target")
                    .Any(side => (string?)side.Attribute("state") is "new" or "needs-translation");
            if (locked || isHeader || isUntranslated)
            {
                skipped.Add(isUntranslated ? "untranslated units" : "units that are not for translation", location);
                continue;
            }

            yield return isSwapped ? new TextPair(target, source, location) : new TextPair(source, target, location);
        }

        skipped.Report();
    }

    /// <summary>Codes are dropped, and a lone one parts the words around it. <c>g</c>, <c>pc</c> and <c>mrk</c> wrap real text.</summary>
    private static string? Inline(XElement element) =>
        element.Name.LocalName switch
        {
            "bpt" or "ept" or "it" or "bx" or "ex" or "sc" or "ec" or "sm" or "em" => "",
            "ph" or "x" => " ",
            "cp" => int.TryParse(
                (string?)element.Attribute("hex"),
                NumberStyles.HexNumber,
                CultureInfo.InvariantCulture,
                out int code
            ) && Rune.TryCreate(code, out Rune rune)
                ? rune.ToString()
                : " ",
            _ => null,
        };
}
