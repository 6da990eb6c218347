using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;

namespace MtPrep.Text.Formats.Localization;

/// <summary>Reads a TMX translation memory. Unless the user names the languages, the header's source and the one other are taken.</summary>
internal static class TmxPairs
{
    public static IEnumerable<TextPair> Read(XmlSource xml, ReadingOptions options, IMonitor monitor)
    {
        var skipped = new SkippedEntries(monitor);
        string? declared = null;
        (string Source, string Target)? languages = null;
        foreach (string element in xml.Elements("tmx"))
        {
            declared = element == "header" ? xml["srclang"] : declared;
            if (element != "tu")
            {
                continue;
            }

            Location location = xml.Location;
            XElement[] variants = [.. XmlSource.Children(xml.Load(), "tuv")];
            string[] codes = Array.ConvertAll(variants, variant =>
                (string?)variant.Attribute(XNamespace.Xml + "lang") ?? (string?)variant.Attribute("lang") ?? ""
            );
            languages ??= Choose(codes, declared, options, location, monitor);
            int source = Languages.IndexOfBest(languages?.Source ?? "?", codes),
                target = Languages.IndexOfBest(languages?.Target ?? "?", codes, source);
            if (source < 0 || target < 0)
            {
                skipped.Add("units that lack one of the two languages", location);
                continue;
            }

            string TextOf(XElement variant) =>
                string.Concat(XmlSource.Children(variant, "seg").Select(segment => xml.Flatten(segment, Inline)));
            yield return new TextPair(TextOf(variants[source]), TextOf(variants[target]), location);
        }

        skipped.Report();
    }

    /// <summary>These elements hold the original file's own codes. A lone one, such as a line break, parts the words around it.</summary>
    private static string? Inline(XElement element) =>
        element.Name.LocalName switch
        {
            "bpt" or "ept" or "it" or "ut" => "",
            "ph" => " ",
            _ => null,
        };

    /// <summary>Null if this unit does not settle it.</summary>
    private static (string, string)? Choose(
        string[] codes,
        string? declared,
        ReadingOptions options,
        Location location,
        IMonitor monitor
    )
    {
        if (options is { SourceLanguage: { } source, TargetLanguage: { } target })
        {
            return (source, target);
        }

        string[] distinct = [.. codes.Distinct(StringComparer.OrdinalIgnoreCase)];
        if (distinct is not [var first, var second])
        {
            return distinct.Length < 2
                ? null
                : throw location.Error(
                    $"has the languages {string.Join(", ", distinct.Take(20).Select(Excerpt.Of))}. Pick two with --source-language and --target-language."
                );
        }

        (first, second) = Languages.IndexOfBest(declared ?? "", distinct) == 1 ? (second, first) : (first, second);
        (first, second) = Languages.AreSwapped(first, second, options, location) ? (second, first) : (first, second);
        monitor.Note($"{location.File}: the source is {first} and the target {second}. Change that with --source-language.");

        // Other units may give another region of the same language.
        return Languages.AreOne(first, second) ? (first, second) : (first.Split('-', '_')[0], second.Split('-', '_')[0]);
    }
}
