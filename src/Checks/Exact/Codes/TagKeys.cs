using System.Collections.Frozen;
using System.Text.RegularExpressions;
using MtPrep.Text.Markup;

namespace MtPrep.Checks.Exact.Codes;

/// <summary>Says what a translation must keep of a tag.</summary>
internal static partial class TagKeys
{
    private static readonly FrozenSet<string> Translatable = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "abbr alt aria-description aria-label content dir label lang placeholder summary title value xml:lang".Split(' ')
    );

    /// <summary>The inline elements of TMX and XLIFF. Tools add attributes to them as they please.</summary>
    private static readonly FrozenSet<string> Inline = FrozenSet.Create("g x bx ex pc sc ec ph bpt ept it ut hi".Split(' '));

    /// <summary>A lone <c>&lt;file&gt;</c> may be a word in a command's synopsis, and is then translated.</summary>
    public static bool IsSurelyMarkup(Code tag) =>
        tag.Partner is not null
        || tag.Role == CodeRole.Closing
        || tag.Name is "br" or "hr" or "p" or "li" or "b" or "i" or "em" or "strong"
        || tag.Written.EndsWith("/>", StringComparison.Ordinal)
        || tag.Written.Contains("</", StringComparison.Ordinal)
        || TagAttributes.Of(tag).Any(attribute => attribute.Value != "");

    /// <summary>The same for tags that differ only in spacing, quotes, the order of attributes, or language.</summary>
    public static string Of(Code tag)
    {
        if (tag.Written.StartsWith("</", StringComparison.Ordinal))
        {
            return $"/{tag.Name}";
        }

        bool isInline = Inline.Contains(tag.LocalName);
        IEnumerable<string> attributes =
            from attribute in TagAttributes.Of(tag)
            where !isInline || attribute.Name is "id" or "x" or "startRef"
            from kept in KeptOf(attribute.Name, attribute.Value)
            select $"{attribute.Name.ToLowerInvariant()}={kept}";
        string original = TagNames.NativeCodes.Contains(tag.LocalName) ? KeyOfOriginal(OriginalIn(tag)) : "";
        return $"{tag.Name} {string.Join(' ', attributes.Order(StringComparer.Ordinal))} {original}";
    }

    private static IEnumerable<string> KeptOf(string attribute, string value) =>
        Translatable.Contains(attribute)
            ? PlaceholderReader.Read(value, CodeLexer.Read(value, readsTags: false).Codes).Select(code => code.Written)
            : [IsLink(attribute) ? WithoutLanguage(CharacterReferences.Read(value)) : CharacterReferences.Read(value)];

    private static bool IsLink(string attribute) => attribute.ToLowerInvariant() is "href" or "src" or "xlink:href";

    /// <summary>
    /// A translation links to the page in its own language: <c>ch02.es.html</c>, <c>/pt-BR/help</c>. A site that has a host
    /// for each language, such as <c>es.wikipedia.org</c>, translates its paths too.
    /// </summary>
    private static string WithoutLanguage(string link) =>
        LanguageHost().Match(link) is { Success: true } host ? host.Groups["site"].Value : LanguagePart().Replace(link, "");

    /// <summary>The code of the original file that an element such as <c>ph</c> holds, less any text for translation.</summary>
    private static string OriginalIn(Code tag) => CharacterReferences.Read(XmlMarkup().Replace(tag.Written, ""));

    private static string KeyOfOriginal(string original) =>
        CodeLexer.Read(original).Codes is [{ Kind: CodeKind.Tag } tag]
        && tag.Written == original
        && !TagNames.NativeCodes.Contains(tag.LocalName)
            ? Of(tag)
            : original;

    [GeneratedRegex(@"^(?:https?:)?//[a-z]{2}(?:-[a-z]{2,4})?\.(?<site>[^/.]+\.[^/]+)")]
    private static partial Regex LanguageHost();

    [GeneratedRegex("(?<=^|[./])[a-z]{2}(?:[-_][A-Za-z]{2,4})?[./]")]
    private static partial Regex LanguagePart();

    [GeneratedRegex("<sub(?: [^<>]*)?>[^<]*|<[^<>]*>")]
    private static partial Regex XmlMarkup();
}
