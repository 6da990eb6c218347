using System.Text.RegularExpressions;

namespace MtPrep.Text.Markup;

internal static partial class TagAttributes
{
    /// <summary>Those of a start tag, as they are written. One with no value has an empty one.</summary>
    public static IEnumerable<(string Name, string Value)> Of(Code tag) =>
        Attribute().Matches(tag.Written, Math.Min("<".Length + tag.Name.Length, tag.Written.Length))
            .Select(attribute => (attribute.Groups["name"].Value, attribute.Groups["value"].Value));

    [GeneratedRegex("""\G\s+(?<name>[^\s=>/]+)(?:\s*=\s*(?:"(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>[^\s>]*)))?""")]
    private static partial Regex Attribute();
}
