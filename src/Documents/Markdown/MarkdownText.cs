using System.Text.RegularExpressions;
using Markdig.Helpers;
using MtPrep.Documents.Content;
using MtPrep.Documents.Html;

namespace MtPrep.Documents.Markdown;

/// <summary>Reads the text between two pieces of markup.</summary>
internal static partial class MarkdownText
{
    private const string LineEnd = @"(?<![ \t])[ \t]*[\r\n]+[ \t]*";
    private const string Emoji = @"(?<![\w:]):[a-z][a-z0-9_+-]*:(?![\w:])";
    private const string BoxFence = $@"(?:{LineEnd}|\A):::+[ \t]*\w*(?:{LineEnd})?";
    private const string BoxKind = @"\A(?:!!!|\?\?\?\+?) [a-z]+";
    private const string BoxHeader = $@"{BoxKind}(?:{LineEnd})?|{LineEnd}(?<={BoxKind} .{{1,200}}{LineEnd})";
    private const string DefinitionMark = $@"(?:{LineEnd}|\A):[ \t]+(?=\w)";

    public static IEnumerable<Piece> Read(HtmlSource source, int start, int end)
    {
        for (Match mark = SiteMark().Match(source.Text, start, end - start); mark.Success; mark = mark.NextMatch())
        {
            foreach (Piece piece in Templates.Read(source, start, mark.Index, Decode))
            {
                yield return piece;
            }

            start = mark.Index + mark.Length;
            InlineKind kind = mark.Groups["emoji"].Success ? InlineKind.Kept : InlineKind.Boundary;
            yield return new Piece(kind, mark.Index, start, mark.Value);
        }

        foreach (Piece piece in Templates.Read(source, start, end, Decode))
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

    /// <summary>What many sites add to Markdown, which would not work once it was translated or joined to another line.</summary>
    [GeneratedRegex($"(?<emoji>{Emoji})|{BoxFence}|{BoxHeader}|{DefinitionMark}")]
    private static partial Regex SiteMark();

    [GeneratedRegex(@"\A(?:(?:https?|ftp)://\S+|www\.\S+|[\w.+-]+@[\w-]+\.[\w.-]+)\z")]
    private static partial Regex Address();
}
