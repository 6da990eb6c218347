using System.Text.RegularExpressions;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;

namespace MtPrep.Documents.Html;

/// <summary>An attribute's value, and where it stands without its quotes.</summary>
/// <param name="Name">In lower case.</param>
/// <param name="Start">The value's first character.</param>
/// <param name="Value">As it is written.</param>
/// <param name="Quote">What stands round it, if anything.</param>
internal readonly record struct TagAttribute(string Name, int Start, string Value, char? Quote)
{
    public int End => Start + Value.Length;

    public bool HasValue => Quote is not null || Value != "";
}

/// <summary>A start or end tag. AngleSharp does not say where an attribute's value stands, so they are read here.</summary>
internal sealed partial record Tag(string Name, int Start, int End, bool IsSelfClosing, TagAttribute[] Attributes)
{
    public const int MostAttributes = 1000;

    public string? this[string name] => Array.Find(Attributes, attribute => attribute.Name == name).Value;

    /// <summary>With up to one attribute more than <see cref="MostAttributes"/>.</summary>
    public static Tag Read(HtmlTagToken token, string written, int start)
    {
        IEnumerable<TagAttribute> attributes =
            from match in From(Attribute().Match(written, Math.Min("<".Length + token.Name.Length, written.Length)))
            let value = match.Groups["value"]
            select new TagAttribute(
                match.Groups["name"].Value.ToLowerInvariant(),
                start + (value.Success ? value.Index : match.Index + match.Length),
                value.Value,
                match.Groups["quote"].Value is [char quote] ? quote : null);
        TagAttribute[] read = token.Type == HtmlTokenType.StartTag ? [.. attributes.Take(MostAttributes + 1)] : [];
        return new Tag(token.Name, start, start + written.Length, token.IsSelfClosing, read);
    }

    /// <summary>What the tag says of translating its element, if anything.</summary>
    public bool? Translates() =>
        this["translate"]?.ToLowerInvariant() switch
        {
            "no" => false,
            "yes" or "" => true,
            _ => this["class"]?.Split().Contains("notranslate") == true ? false : null,
        };

    public bool Shows(TagAttribute attribute) =>
        attribute.Name switch
        {
            "alt" or "placeholder" or "aria-label" or "aria-description" or "aria-placeholder" => true,
            "aria-roledescription" or "aria-valuetext" => true,
            "title" => Name != "style",
            "label" => Name is "option" or "optgroup" or "track",
            "abbr" => Name == "th",
            "summary" => Name == "table",
            "value" => Name == "input" && this["type"]?.ToLowerInvariant() is "button" or "submit" or "reset",
            "content" => Name == "meta" && ShownMetadata().IsMatch(this["name"] ?? this["property"] ?? ""),
            _ => false,
        };

    /// <summary>A query on <c>Matches</c> would find them all first, to count them.</summary>
    private static IEnumerable<Match> From(Match first)
    {
        for (Match match = first; match.Success; match = match.NextMatch())
        {
            yield return match;
        }
    }

    [GeneratedRegex(
        """(?<name>[^ \t\r\n\f/>][^ \t\r\n\f/>=]*)"""
        + """(?:[ \t\r\n\f]*=[ \t\r\n\f]*"""
        + """(?:(?<quote>")(?<value>[^"]*)"|(?<quote>')(?<value>[^']*)'|(?<value>[^ \t\r\n\f>]*)))?""")]
    private static partial Regex Attribute();

    [GeneratedRegex("^(?:description|keywords|(?:og|twitter):(?:title|description|image:alt))$", RegexOptions.IgnoreCase)]
    private static partial Regex ShownMetadata();
}
