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
    public static Token LabelOf(Match role) =>
        role.Groups["label"] is { Success: true } label ? new Token(label.Index - 1, label.Index + label.Length + 1) : default;

    public static (Item, string Key) Keyed(Match role)
    {
        string name = role.Groups["name"].Value;
        string label = role.Groups[role.Groups["label"].Success ? "label" : "title"].Value.TrimStart('~', '!', '.');
        bool isProse = name is "dfn" or "abbr" or "guilabel" or "menuselection" or "kbd" or "samp" or "file" or "sub" or "sup";
        var item = new Item(new Token(role.Index, role.Index + role.Length), role.Value);
        return (item, isProse ? name : $"{name} {label.ToLowerInvariant()}");
    }

    [GeneratedRegex(":(?<name>[a-z][a-z:-]{1,30}):`(?<title>[^`<]{0,254})(?:<(?<label>[^`<>]{1,254})>)?`")]
    private static partial Regex Role();
}
