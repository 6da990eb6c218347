using Markdig.Syntax.Inlines;

namespace MtPrep.Documents.Markdown;

/// <summary>What stands between the brackets of a link or an image.</summary>
/// <param name="Start">Its first character.</param>
/// <param name="End">Where the closing bracket stands.</param>
/// <param name="NewEnding">If the text is also the label of a definition, what must follow it once it is translated.</param>
internal readonly record struct LinkText(int Start, int End, string? NewEnding)
{
    private static readonly char[] Spaces = [' ', '\t', '\r', '\n'];

    public static LinkText Of(LinkInline link, string markdown)
    {
        int start = link.Span.Start + (link.IsImage ? "![" : "[").Length;
        int end = markdown.IndexOf(']', Dialect.ChildrenOf(link).Select(child => child.Span.End + 1).Append(start).Max());
        return markdown.AsSpan(end..(link.Span.End + 1)) is "]" or "][]"
            ? new LinkText(start, end, $"][{Label(markdown[start..end])}]")
            : new LinkText(start, end, NewEnding: null);
    }

    public static string Label(string text) => string.Join(' ', text.Split(Spaces, StringSplitOptions.RemoveEmptyEntries));
}
