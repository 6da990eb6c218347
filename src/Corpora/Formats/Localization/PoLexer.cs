using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;

namespace MtPrep.Corpora.Formats.Localization;

internal enum PoTokenKind
{
    Keyword,

    /// <summary>What stands between two quotation marks, with its escapes.</summary>
    String,
    Comment,
}

internal readonly record struct PoToken(PoTokenKind Kind, string Text, Location Location);

/// <summary>Cuts a gettext catalogue into tokens. As in gettext, line ends between them mean nothing.</summary>
internal static partial class PoLexer
{
    public static IEnumerable<PoToken> Read(LineReader lines)
    {
        while (ReadJoinedLine(lines) is { } line)
        {
            int end = 0;
            for (Match token = Token().Match(line); token.Success; token = token.NextMatch())
            {
                end = token.Index + token.Length;
                yield return ToToken(token, lines.Location);
            }

            if (!line.AsSpan(end).IsWhiteSpace())
            {
                throw Misplaced(line[end..].Trim(), lines.Location);
            }
        }
    }

    public static InputException Misplaced(string text, Location location) =>
        location.Error($"'{Excerpt.Of(text)}' does not belong here. Expected msgid, then msgstr, each with a quoted string.");

    [GeneratedRegex("""
        \G\s*(?: "(?<string>(?>[^"\\]+|\\.)*)"
               | (?<comment>\#.*)
               | (?<keyword>domain|msgctxt|msgid_plural|msgid|msgstr) (?:\s*\[\s*(?<form>[0-9]{1,2})\s*\])? )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();

    private static PoToken ToToken(Match token, Location location)
    {
        if (token.Groups["keyword"] is { Success: true } keyword)
        {
            string form = token.Groups["form"] is { Success: true } number ? $"[{number.Value}]" : "";
            return new PoToken(PoTokenKind.Keyword, keyword.Value + form, location);
        }

        return token.Groups["comment"] is { Success: true } comment
            ? new PoToken(PoTokenKind.Comment, comment.Value, location)
            : new PoToken(PoTokenKind.String, token.Groups["string"].Value, location);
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
