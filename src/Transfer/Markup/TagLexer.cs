using System.Collections.Frozen;
using System.Text.RegularExpressions;
using MtPrep.Core.Errors;

namespace MtPrep.Transfer.Markup;

/// <summary>Finds the tags of a line of HTML, XLIFF or other XML. A <c>&lt;</c> that starts no name is text.</summary>
internal static partial class TagLexer
{
    /// <summary>HTML's elements that have no end tag.</summary>
    private static readonly FrozenSet<string> VoidNames =
        ["area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"];

    /// <summary>These hold no text: the original format's codes in XLIFF 1.2 and TMX, and programs in HTML.</summary>
    private static readonly FrozenSet<string> CodeNames = ["ph", "bpt", "ept", "it", "ut", "script", "style"];

    /// <exception cref="MarkupException">A tag or a code never ends.</exception>
    public static List<Tag> Read(string line)
    {
        List<Tag> tags = [];
        for (Match start = TagStart().Match(line); start.Success; start = TagStart().Match(line, tags[^1].End))
        {
            tags.Add(start.Groups["name"].Success ? ReadNamed(line, start) : ReadDeclaration(line, start));
        }

        // Other XML may use the name of a void element for an ordinary one.
        HashSet<string> ended = [.. tags.Where(tag => tag.Kind == TagKind.End).Select(tag => tag.Name)];
        bool IsVoid(Tag tag) => VoidNames.Contains(tag.Name) && !ended.Contains(tag.Name);
        return tags.ConvertAll(tag => IsVoid(tag) ? tag with { Kind = TagKind.Whole } : tag);
    }

    private static Tag ReadNamed(string line, Match start)
    {
        string name = start.Groups["name"].Value.ToLowerInvariant();
        Match rest = RestOfTag().Match(line, start.Index + start.Length);
        string written = rest.Success
            ? start.Value + rest.Value
            : throw Unended(line, start, ">");
        TagKind kind = written switch
        {
            ['<', '/', ..] => TagKind.End,
            [.., '/', '>'] => TagKind.Whole,
            _ => TagKind.Start,
        };
        var tag = new Tag(written, start.Index, name, kind);
        return kind == TagKind.Start && CodeNames.Contains(name) ? WithContent(line, tag) : tag;
    }

    /// <summary>A code may hold a sub-flow, and that another code of the same name.</summary>
    private static Tag WithContent(string line, Tag start)
    {
        int depth = 1;
        for (Match match = TagStart().Match(line, start.End); match.Success; match = match.NextMatch())
        {
            if (match.Groups["name"].ValueSpan.Equals(start.Name, StringComparison.OrdinalIgnoreCase)
                && RestOfTag().Match(line, match.Index + match.Length) is { Success: true } rest
                && !rest.ValueSpan.EndsWith("/>"))
            {
                depth += match.ValueSpan.StartsWith("</") ? -1 : 1;
                if (depth == 0)
                {
                    return start with { Written = line[start.Index..(rest.Index + rest.Length)], Kind = TagKind.Whole };
                }
            }
        }

        throw new MarkupException($"'{Excerpt.Of(start.Written)}' is never closed. Add </{start.Name}>.");
    }

    private static Tag ReadDeclaration(string line, Match start)
    {
        string ending = start.Value switch
        {
            "<!--" => "-->",
            "<?" => "?>",
            "<![CDATA[" => throw new MarkupException("CDATA cannot be carried over. Escape its text instead."),
            _ => ">",
        };
        int end = line.IndexOf(ending, start.Index + start.Length, StringComparison.Ordinal);
        return end >= 0
            ? new Tag(line[start.Index..(end + ending.Length)], start.Index, Name: "", TagKind.Whole)
            : throw Unended(line, start, ending);
    }

    private static MarkupException Unended(string line, Match start, string ending) =>
        new($"'{Excerpt.Of(line[start.Index..])}' has no '{ending}'. Add that, or write &lt; if it is text.");

    [GeneratedRegex(@"</?(?<name>[A-Za-z_](?>[\w:.-]*))(?=\s|/?>|$)|<!--|<!\[CDATA\[|<![A-Za-z]|<\?(?=[A-Za-z])")]
    private static partial Regex TagStart();

    /// <summary>Only a quoted value may hold an angle bracket.</summary>
    [GeneratedRegex("""\G(?>=\s*"[^"]*"|=\s*'[^']*'|[^<>])*>""")]
    private static partial Regex RestOfTag();
}
