using System.Text.RegularExpressions;
using MtPrep.Checks.Exact.Comparing;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Exact.Codes;

/// <summary>
/// The cross-references of reStructuredText, which Sphinx leaves in its catalogues: <c>:func:`len`</c>, and
/// <c>:ref:`a title &lt;label&gt;`</c>, whose title is translated.
/// </summary>
internal static partial class RestRoles
{
    public static Match[] In(string text) => text.Contains(":`", StringComparison.Ordinal) ? Role().Matches(text).ToArray() : [];

    /// <summary>With its angle brackets, which would be read as a tag.</summary>
    public static Token TargetOf(Match role) =>
        role.Groups["target"] is { Success: true } target ? new Token(target.Index - 1, target.Index + target.Length + 1) : default;

    public static (Item, string Key) Keyed(Match role)
    {
        string name = role.Groups["name"].Value;
        string target = role.Groups[role.Groups["target"].Success ? "target" : "title"].Value.TrimStart('~', '!', '.');
        bool isProse = name is "dfn" or "abbr" or "guilabel" or "menuselection" or "kbd" or "samp" or "file" or "sub" or "sup";
        var item = new Item(new Token(role.Index, role.Index + role.Length), role.Value);
        return (item, isProse ? name : $"{name} {target.ToLowerInvariant()}");
    }

    [GeneratedRegex(":(?<name>[a-z][a-z:-]{1,30}):`(?<title>[^`<]{0,254})(?:<(?<target>[^`<>]{1,254})>)?`")]
    private static partial Regex Role();
}
