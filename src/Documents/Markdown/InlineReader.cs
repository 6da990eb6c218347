using Markdig.Extensions.Footnotes;
using Markdig.Syntax.Inlines;
using MtPrep.Documents.Files;
using MtPrep.Documents.Html;
using InlineKind = MtPrep.Documents.Content.InlineKind;

namespace MtPrep.Documents.Markdown;

/// <summary>Turns a leaf's inlines into pieces. They go through the HTML reader, which knows the elements round them.</summary>
internal sealed class InlineReader(HtmlSource source, HtmlReader html)
{
    private int _done;
    private int _openLinks;

    /// <summary>Links and images whose titles and descriptions have yet to be read.</summary>
    public Queue<LinkInline> Links { get; } = [];

    public List<Piece[]> Read(ContainerInline inlines, int start, int end)
    {
        int depth = html.Depth;
        _done = start;
        ReadChildren(inlines, end);
        html.EndFrom(depth);
        return html.TakeRuns();
    }

    private static int DepthOf(Inline? inline)
    {
        int depth = 0;
        for (; inline is not null; inline = inline.Parent)
        {
            depth += inline is EmphasisInline or LinkInline ? 1 : 0;
        }

        return depth;
    }

    private void ReadChildren(ContainerInline container, int end)
    {
        foreach (Inline inline in Dialect.ChildrenOf(container).Where(Dialect.IsMarkup))
        {
            if (inline.Span.Start >= _done && inline.Span.End < end)
            {
                ReadMarkup(inline);
            }
        }

        ReadText(end);
    }

    private void ReadMarkup(Inline inline)
    {
        (int start, int end) = inline is LineBreakInline hard ? RangeOf(hard) : (inline.Span.Start, inline.Span.End + 1);
        ReadText(start);
        switch (inline)
        {
            case ContainerInline when DepthOf(inline) > DocumentLimits.DeepestNesting:
                throw DocumentLimits.TooDeep(source.Document.LocationOf(start));
            case EmphasisInline emphasis:
                html.Add(new Piece(InlineKind.Opening, start, _done = start + emphasis.DelimiterCount));
                ReadChildren(emphasis, end - emphasis.DelimiterCount);
                html.Add(new Piece(InlineKind.Closing, _done, end) { OpenedAt = start });
                break;
            case LinkInline { IsAutoLink: false } link:
                ReadLink(link);
                break;
            case HtmlInline { Tag: [_, not ('!' or '?'), ..] }:
                html.Read(start, end);
                break;
            default:
                html.Add(CodeFor(inline, start, end));
                break;
        }

        _done = end;
    }

    private void ReadLink(LinkInline link)
    {
        (int start, int end) = (link.Span.Start, link.Span.End + 1);
        if (html.Translates)
        {
            Links.Enqueue(link);
        }

        if (link.IsImage)
        {
            html.Add(new Piece(InlineKind.Kept, start, end));
            return;
        }

        (int firstPiece, LinkText text) = (html.NextPiece, LinkText.Of(link, source.Text));
        html.Add(new Piece(InlineKind.Opening, start, _done = text.Start) { IsLink = true });
        _openLinks++;
        ReadChildren(link, text.End);
        _openLinks--;
        html.Close(firstPiece, new Piece(InlineKind.Closing, text.End, end) { OpenedAt = start, Markup = text.NewEnding });
    }

    private Piece CodeFor(Inline inline, int start, int end) =>
        inline switch
        {
            LineBreakInline => new Piece(InlineKind.LineBreak, start, end),
            HtmlInline => new Piece(InlineKind.Point, start, end),
            FootnoteLink => new Piece(InlineKind.Point, start, end) { IsLink = _openLinks == 0 },
            CodeInline code => new Piece(InlineKind.Kept, start, end, code.Content),
            AutolinkInline link => new Piece(InlineKind.Kept, start, end, link.Url) { IsLink = _openLinks == 0 },
            _ => new Piece(InlineKind.Kept, start, end, source.Text[start..end]) { IsLink = inline is LinkInline },
        };

    /// <summary>With the spaces before it and the next line's prefix.</summary>
    private (int Start, int End) RangeOf(LineBreakInline hardBreak)
    {
        int at = hardBreak.Span.Start;
        int start = hardBreak.IsBackslash ? at : _done + source.Text.AsSpan(_done..at).TrimEnd(" \t").Length;
        return (start, source.Text.Length - source.Text.AsSpan(at + 1).TrimStart(" \t\r\n").Length);
    }

    private void ReadText(int end)
    {
        foreach (Piece piece in end > _done ? MarkdownText.Read(source, _done, end) : [])
        {
            html.Add(piece with { IsLink = _openLinks == 0 && !piece.IsWords && MarkdownText.IsAddress(piece.Text) });
        }

        _done = end;
    }
}
