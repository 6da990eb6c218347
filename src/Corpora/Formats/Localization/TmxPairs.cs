using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>
/// Reads a TMX translation memory. Unless the user names it, the source is the <c>srclang</c> of the first unit, or else of the
/// header.
/// </summary>
internal static class TmxPairs
{
    private const string AnyLanguage = "*all*";

    public static IEnumerable<TextPair> Read(XmlSource xml, FileReading reading)
    {
        var languages = new UnitLanguages(reading);
        string? headerSource = null;
        bool hasWarned = reading.Wanted.Named is not [];
        foreach (string element in xml.Elements(root: "tmx"))
        {
            headerSource = element == "header" ? xml.Attribute("srclang") : headerSource;
            if (element != "tu")
            {
                continue;
            }

            reading.Units.Advance();
            Location location = xml.Location with { Unit = xml.Attribute("tuid") };
            string? declared = xml.Attribute("srclang") is { } own and not AnyLanguage ? own : headerSource;
            XmlUnit unit = xml.Load();
            XElement[] variants = [.. XmlSource.Children(unit.Element, "tuv")];
            string[] codes = Array.ConvertAll(variants, LanguageOf);
            if (languages.Find(codes, declared, location) is not Sides sides)
            {
                reading.PassOver("units that lack one of the two languages", location);
                continue;
            }

            if (!hasWarned && codes[sides.Target].Equals(declared, StringComparison.OrdinalIgnoreCase))
            {
                hasWarned = true;
                reading.Monitor.Warn(
                    $"{location}: was translated the other way. A corpus has one direction, so every unit is read from "
                        + $"{reading.Languages.Source}. Choose with `source_language`."
                );
            }

            XElement[] source = [.. XmlSource.Children(variants[sides.Source], "seg")];
            XElement[] target = [.. XmlSource.Children(variants[sides.Target], "seg")];
            yield return new TextPair(TextOf(source), TextOf(target), location)
            {
                Marked = unit.Marked(source, target),
                UnitNumber = reading.Units.Current,
            };
        }

        languages.RequireFound();

        string TextOf(XElement[] segments) => string.Concat(segments.Select(segment => xml.TextOf(segment, ReplaceInline)));
    }

    private static string LanguageOf(XElement variant) =>
        variant.Attribute(XNamespace.Xml + "lang")?.Value ?? variant.Attribute("lang")?.Value ?? "";

    /// <summary>These hold the original file's own codes. A lone one, such as a line break, parts the words around it.</summary>
    private static string? ReplaceInline(XElement element) => element.Name.LocalName switch
    {
        "bpt" or "ept" or "it" or "ut" => "",
        "ph" => " ",
        _ => null,
    };
}
