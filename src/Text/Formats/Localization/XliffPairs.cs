using System.Globalization;
using System.Text;
using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Text.Records;

namespace MtPrep.Text.Formats.Localization;

/// <summary>Reads XLIFF 1.2, a pair for each <c>trans-unit</c>, and XLIFF 2, a pair for each <c>segment</c>.</summary>
internal static class XliffPairs
{
    public static IEnumerable<TextPair> Read(XmlSource xml, ReadingOptions options, IMonitor monitor)
    {
        var skipped = new SkippedEntries(monitor);
        bool isSwapped = false;

        // The translate attribute is inherited, so each depth remembers its own.
        bool[] isLockedAtDepth = new bool[XmlSource.MaxDepth + 1];
        foreach (string element in xml.Elements(root: "xliff"))
        {
            bool isParentLocked = xml.Depth > 0 && isLockedAtDepth[xml.Depth - 1];
            bool isLocked = xml.Attribute("translate") is { } translate ? translate == "no" : isParentLocked;
            isLockedAtDepth[xml.Depth] = isLocked;
            if (element is "xliff" or "file" && SourceLanguage(xml) is { } sourceLanguage)
            {
                isSwapped = Languages.AreSwapped(sourceLanguage, TargetLanguage(xml), options, xml.Location);
            }

            if (element is not ("trans-unit" or "segment"))
            {
                continue;
            }

            Location location = xml.Location;
            bool isHeader = xml.Attribute("restype") == "x-gettext-domain-header";
            XElement unit = xml.Load();
            string source = xml.TextOfChildren(unit, "source", ReplaceInline);
            string target = xml.TextOfChildren(unit, "target", ReplaceInline);
            if (string.IsNullOrWhiteSpace(target) || AwaitsTranslation(unit))
            {
                skipped.Add("untranslated units", location);
            }
            else if (isLocked || isHeader)
            {
                skipped.Add("units that are not for translation", location);
            }
            else
            {
                yield return isSwapped ? new TextPair(target, source, location) : new TextPair(source, target, location);
            }
        }

        skipped.Report();
    }

    private static string? SourceLanguage(XmlSource xml) => xml.Attribute("srcLang") ?? xml.Attribute("source-language");

    private static string? TargetLanguage(XmlSource xml) => xml.Attribute("trgLang") ?? xml.Attribute("target-language");

    private static bool AwaitsTranslation(XElement unit) =>
        XmlSource.Children(unit, "target").Any(target => target.Attribute("state")?.Value is "new" or "needs-translation");

    /// <summary>
    /// Codes are dropped, and a lone one parts the words around it. <c>g</c>, <c>pc</c> and <c>mrk</c> wrap real text.
    /// </summary>
    private static string? ReplaceInline(XElement element) => element.Name.LocalName switch
    {
        "bpt" or "ept" or "it" or "bx" or "ex" or "sc" or "ec" or "sm" or "em" => "",
        "ph" or "x" => " ",
        "cp" => CharacterOf(element),
        _ => null,
    };

    private static string CharacterOf(XElement codePoint)
    {
        string? hex = codePoint.Attribute("hex")?.Value;
        bool isNumber = int.TryParse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out int code);
        return isNumber && Rune.TryCreate(code, out Rune rune) ? rune.ToString() : " ";
    }
}
