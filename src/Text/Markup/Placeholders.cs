using System.Text.RegularExpressions;

namespace MtPrep.Text.Markup;

/// <summary>
/// What a program fills in. Each pattern is bounded, or stops where the next of its kind could start, which keeps lexing linear.
/// </summary>
internal static partial class Placeholders
{
    /// <summary>No placeholder holds a tag.</summary>
    private const string LessThan = @"<(?![\p{L}_/!?]|\d+/?>)";

    /// <summary><c>{{ name }}</c> and <c>{{{ name }}}</c>.</summary>
    private const string Mustache = @"\{\{\{[^<{}]*\}\}\}|\{\{(?>(?:[^<{}]+|\{(?!\{)|\}(?!\})|" + LessThan + @")*)\}\}";

    /// <summary><c>{0}</c>, <c>{name:&gt;8}</c>, <c>${name}</c> and <c>%{name}</c>.</summary>
    private const string Braces = @"[$%]?\{(?>(?:[^\s<{}]|" + LessThan + @"){0,254})\}";

    /// <summary>Those that may hold spaces: <c>{ name }</c>, <c>{n, number}</c>, <c>{0, 8}</c> and <c>{0:d MMM}</c>.</summary>
    private const string SpacedBraces =
        @"\{(?:\s*\$?[\w.]+\s*(?:,\s*(?:number|date|time|spellout|ordinal|duration)\s*(?:,[^<{}]*)?)?"
        + @"|\d+, -?\d+|[\w.]+(?:, ?-?\d+)?:[^\s<{}][^<{}]*)\}";

    /// <summary><c>{% if x %}</c> and <c>&lt;%= name %&gt;</c>.</summary>
    private const string Statement =
        @"\{%(?>(?:[^<{%]+|%(?!\})|\{(?!%)|" + LessThan + @")*)%\}|<%(?>(?:[^<%]+|%(?!>))*)%>";

    /// <summary><c>%s</c>, <c>%1$d</c>, <c>%(name)s</c> and <c>%&lt;name&gt;s</c>, but not a URL's <c>%c3</c>.</summary>
    private const string Printf =
        @"(?!(?=%[0-9A-Fa-f]{2})(?<=://\S{0,254}))%(?:\([0-9A-Za-z_]*\)|<[0-9A-Za-z_]+>(?=[0-9.]*[sdf]\b))?"
        + @"(?:[0-9$.+#*lhz-]*[sdiufgxXcpr@]|[0-9$]*\.[0-9]+[eEFG]\b)";

    public static Code? At(string line, int start) =>
        Here().Match(line, start) is { Success: true } match
            ? new Code(line, start, start + match.Length, CodeKind.Placeholder) { IsFixed = Block().IsMatch(match.ValueSpan) }
            : null;

    /// <summary>Whether it takes the next argument, as <c>%s</c> does, so that two must not change places.</summary>
    public static bool TakesNextArgument(Code code) =>
        code.Kind == CodeKind.Placeholder
        && code.Written is "{}" or ['{', ':' or '!', ..] or ['%', not ('(' or '{' or '<'), ..]
        && !code.Written.Contains('$');

    [GeneratedRegex(@"\G(?:" + Mustache + "|" + Braces + "|" + SpacedBraces + "|" + Statement + "|" + Printf + ")")]
    private static partial Regex Here();

    /// <summary>The start or end of a template's block, which has text of its own.</summary>
    [GeneratedRegex(@"^(?:\{\{?~? ?[#/^]|\{\{~? ?else\b|\{%.*%\}$|<%[^=-])")]
    private static partial Regex Block();
}
