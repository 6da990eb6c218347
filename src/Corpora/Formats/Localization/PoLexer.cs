using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;
using MtPrep.Text.Tokens;

namespace MtPrep.Corpora.Formats.Localization;

internal enum PoTokenKind
{
    Keyword,

    /// <summary>What stands between two quotation marks, with its escapes.</summary>
    String,
    Comment,
}

/// <summary>Its <paramref name="Range"/> is in the text that the lexer was given: a line, or a whole catalogue.</summary>
internal readonly record struct PoToken(PoTokenKind Kind, string Text, Location Location, Token Range);

/// <summary>Cuts a gettext catalogue into tokens. As in gettext, line ends between them mean nothing.</summary>
internal static partial class PoLexer
{
    public static IEnumerable<PoToken> Read(LineReader lines)
    {
        while (ReadJoinedLine(lines) is { } line)
        {
            foreach (PoToken token in Read(line, _ => lines.Location))
            {
                yield return token;
            }
        }
    }

    public static IEnumerable<PoToken> Read(string text, Func<int, Location> locationOf)
    {
        int end = 0;
        for (Match match = NextToken().Match(text); match.Success; match = match.NextMatch())
        {
            end = match.Index + match.Length;
            var range = new Token(match.Groups["token"].Index, end);
            yield return ToToken(match, locationOf(range.Start), range);
        }

        if (text[end..].TrimStart() is not "" and var rest)
        {
            throw Misplaced(rest.Split('\n', 2)[0].TrimEnd(), locationOf(text.Length - rest.Length));
        }
    }

    public static InputException Misplaced(string text, Location location) =>
        location.Error($"'{Excerpt.Of(text)}' does not belong here. Expected msgid, then msgstr, each with a quoted string.");

    [GeneratedRegex("""
        \G(?>\s+|\\\r?\n)*
        (?<token> "(?<string>(?>[^"\\\n]+|\\\r?\n|\\.)*)"
                | (?<comment>\#.*)
                | (?<keyword>domain|msgctxt|msgid_plural|msgid|msgstr) (?:\s*\[\s*(?<form>[0-9]{1,2})\s*\])? )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NextToken();

    private static PoToken ToToken(Match token, Location location, Token range)
    {
        if (token.Groups["keyword"] is { Success: true } keyword)
        {
            string form = token.Groups["form"] is { Success: true } number ? $"[{number.Value}]" : "";
            return new PoToken(PoTokenKind.Keyword, keyword.Value + form, location, range);
        }

        return token.Groups["comment"] is { Success: true } comment
            ? new PoToken(PoTokenKind.Comment, comment.Value.TrimEnd('\r'), location, range)
            : new PoToken(PoTokenKind.String, token.Groups["string"].Value, location, range);
    }

    /// <summary>A backslash at the end of a line joins the next one to it.</summary>
    private static string? ReadJoinedLine(LineReader lines)
    {
        string? line = lines.ReadLine();
        if (line is not [not '#', .., '\\'])
        {
            return line;
        }

        var joined = new StringBuilder(line);
        while (joined is [.., '\\'] && joined.Length < LineReader.MaxLineBytes && lines.ReadLine() is { } next)
        {
            joined.Length--;
            joined.Append(next);
        }

        return joined.ToString();
    }
}
