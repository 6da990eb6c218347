using System.Text.RegularExpressions;
using Markdig.Helpers;
using MtPrep.Documents.Content;
using MtPrep.Documents.Html;

namespace MtPrep.Documents.Markdown;

/// <summary>Reads the text between two pieces of markup.</summary>
internal static partial class MarkdownText
{
    public static IEnumerable<Piece> Read(string markdown, int start, int end)
    {
        for (Match mark = SiteMark().Match(markdown, start, end - start); mark.Success; mark = mark.NextMatch())
        {
            foreach (Piece piece in Templates.Read(markdown, start, mark.Index, Decode))
            {
                yield return piece;
            }

            start = mark.Index + mark.Length;
            yield return new Piece(mark.Groups["emoji"].Success ? InlineKind.Kept : InlineKind.Boundary, mark.Index, start, mark.Value);
        }

        foreach (Piece piece in Templates.Read(markdown, start, end, Decode))
        {
            yield return piece;
        }
    }

    /// <summary>Whether a renderer makes a link of it.</summary>
    public static bool IsAddress(string text) => Address().IsMatch(text);

    /// <summary>With escapes and references read, and a line feed for each soft break.</summary>
    public static string Decode(string text) => HtmlHelper.Unescape(SoftBreak().Replace(text, "\n"));

    [GeneratedRegex(@"(?<![ \t])[ \t]*(?:\r\n?|\n)[ \t]*")]
    private static partial Regex SoftBreak();

    /// <summary>What many sites add to Markdown: <c>:smile:</c>, and the <c>:::note</c> that starts or ends a box.</summary>
    [GeneratedRegex(@"(?<emoji>(?<![\w:]):[a-z][a-z0-9_+-]*:(?![\w:]))|(?:(?<![ \t])[ \t]*[\r\n]+[ \t]*|\A):{3,}[ \t]*\w*(?:[ \t]*[\r\n]+[ \t]*)?")]
    private static partial Regex SiteMark();

    [GeneratedRegex(@"\A(?:(?:https?|ftp)://\S+|www\.\S+|[\w.+-]+@[\w-]+\.[\w.-]+)\z")]
    private static partial Regex Address();
}
