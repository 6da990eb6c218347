using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Text.Records;

namespace MtPrep.Text.Formats.Localization;

/// <summary>
/// Reads a TMX translation memory. Unless the user names the languages, the header's source and the one other are taken.
/// </summary>
internal static class TmxPairs
{
    private const int MaxLanguagesInMessage = 20;

    public static IEnumerable<TextPair> Read(XmlSource xml, ReadingOptions options, IMonitor monitor)
    {
        var skipped = new SkippedEntries(monitor);
        string? declaredSource = null;
        LanguagePair? languages = null;
        foreach (string element in xml.Elements(root: "tmx"))
        {
            if (element == "header")
            {
                declaredSource = xml.Attribute("srclang");
            }
            else if (element == "tu")
            {
                Location location = xml.Location;
                XElement[] variants = [.. XmlSource.Children(xml.Load(), "tuv")];
                string[] codes = Array.ConvertAll(variants, LanguageOf);
                languages ??= ChooseLanguages(codes, declaredSource, options, location, monitor);
                if (languages?.FindIn(codes) is (int source, int target))
                {
                    yield return new TextPair(TextOf(variants[source]), TextOf(variants[target]), location);
                }
                else
                {
                    skipped.Add("units that lack one of the two languages", location);
                }
            }
        }

        skipped.Report();

        string TextOf(XElement variant) => xml.TextOfChildren(variant, "seg", ReplaceInline);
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

    /// <summary>Null if the unit with these <paramref name="codes"/> does not settle it.</summary>
    private static LanguagePair? ChooseLanguages(
        string[] codes, string? declaredSource, ReadingOptions options, Location location, IMonitor monitor)
    {
        if (options.SourceLanguage is not null && options.TargetLanguage is not null)
        {
            return new LanguagePair(options.SourceLanguage, options.TargetLanguage);
        }

        string[] distinct = [.. codes.Distinct(StringComparer.OrdinalIgnoreCase)];
        if (distinct.Length > 2)
        {
            string listed = string.Join(", ", distinct.Take(MaxLanguagesInMessage).Select(Excerpt.Of));
            throw location.Error($"has the languages {listed}. Pick two with --source-language and --target-language.");
        }

        if (distinct is not [string first, string second])
        {
            return null;
        }

        bool isSecondDeclared = Languages.IndexOfBest(declaredSource ?? "", distinct) == 1;
        LanguagePair pair = isSecondDeclared ? new(second, first) : new(first, second);
        if (Languages.AreSwapped(pair.Source, pair.Target, options, location))
        {
            pair = new LanguagePair(pair.Target, pair.Source);
        }

        monitor.Note(
            $"{location.File}: the source is {pair.Source} and the target {pair.Target}. Change that with --source-language.");

        // Other units may give another region of the same language, so regions count only where they tell the sides apart.
        return Languages.AreSameLanguage(pair.Source, pair.Target) ? pair : pair.WithoutRegions();
    }

    private sealed record LanguagePair(string Source, string Target)
    {
        public LanguagePair WithoutRegions() => new(WithoutRegion(Source), WithoutRegion(Target));

        /// <summary>The index of each language; null if one is missing.</summary>
        public (int Source, int Target)? FindIn(string[] codes)
        {
            int source = Languages.IndexOfBest(Source, codes);
            int target = Languages.IndexOfBest(Target, codes, taken: source);
            return source >= 0 && target >= 0 ? (source, target) : null;
        }

        private static string WithoutRegion(string code) => code.Split('-', '_')[0];
    }
}
