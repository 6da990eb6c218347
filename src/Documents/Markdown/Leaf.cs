using System.Text.RegularExpressions;
using Markdig.Extensions.Tables;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace MtPrep.Documents.Markdown;

/// <summary>A paragraph, heading, cell or block of HTML, and the range of the source that holds its content.</summary>
internal sealed partial record Leaf(LeafBlock Block, int Start, int End)
{
    public bool IsCell => Block.Parent is TableCell;

    /// <summary>Those that may hold text, in the order of the source.</summary>
    public static Leaf[] AllIn(ContainerBlock tree, string markdown) =>
        [.. tree.Descendants<LeafBlock>().Select(block => Of(block, markdown)).OfType<Leaf>().OrderBy(leaf => leaf.Start)];

    /// <summary>Puts spaces for the <c>&gt;</c> marks that start each later line of a leaf within a quotation.</summary>
    public static string WithoutQuoteMarks(string markdown, Leaf[] leaves) =>
        string.Create(markdown.Length, markdown, (text, source) =>
        {
            source.CopyTo(text);
            foreach (Leaf leaf in leaves)
            {
                leaf.BlankQuoteMarks(text[leaf.Start..leaf.End]);
            }
        });

    private static Leaf? Of(LeafBlock block, string markdown)
    {
        if (block is HtmlBlock { Type: not (HtmlBlockType.CData or HtmlBlockType.ProcessingInstruction), Lines.Count: > 0 })
        {
            return new Leaf(block, block.Span.Start, block.Span.End + 1);
        }

        if (block.Inline is null || Dialect.ChildrenOf(block.Inline).ToArray() is not [var first, ..] inlines)
        {
            return null;
        }

        int end = first.Span.Start + markdown.AsSpan(first.Span.Start..(inlines[^1].Span.End + 1)).TrimEnd(" \t").Length;
        ReadOnlySpan<char> content = markdown.AsSpan(first.Span.Start..end);
        int before = block.Parent switch
        {
            ListItemBlock item when item[0] == block => LengthOf(TaskBox(), content),
            QuoteBlock quote when quote[0] == block => LengthOf(AlertKind(), content),
            _ => 0,
        };
        int after = inlines[^1] is LiteralInline ? LengthOf(TrailingAttributes(), content[before..]) : 0;
        return new Leaf(block, first.Span.Start + before, end - after);
    }

    private static int LengthOf(Regex pattern, ReadOnlySpan<char> text)
    {
        Regex.ValueMatchEnumerator matches = pattern.EnumerateMatches(text);
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    private void BlankQuoteMarks(Span<char> text)
    {
        int quotes = 0;
        for (Block? outer = Block; outer is not null; outer = outer.Parent)
        {
            quotes += outer is QuoteBlock ? 1 : 0;
        }

        for (int index = 0, marksLeft = 0; quotes > 0 && index < text.Length; index++)
        {
            (text[index], marksLeft) = text[index] switch
            {
                '\r' or '\n' => (text[index], quotes),
                ' ' or '\t' => (text[index], marksLeft),
                '>' when marksLeft > 0 => (' ', marksLeft - 1),
                _ => (text[index], 0),
            };
        }
    }

    [GeneratedRegex(@"\A\[[ xX]\](?:[ \t\r\n]+|\z)")]
    private static partial Regex TaskBox();

    [GeneratedRegex(@"\A\[![A-Za-z]+\][-+]?(?:[ \t]*[\r\n]+[ \t>]*|[ \t]+|\z)")]
    private static partial Regex AlertKind();

    /// <summary>Such as a heading's <c>{#id}</c>, or kramdown's <c>{: .class}</c> on a line of its own.</summary>
    [GeneratedRegex(@"(?:[\r\n]+[ \t>]*|[ \t]*)\{[#.:][^{}\r\n*`<\[\]]*\}\z", RegexOptions.RightToLeft)]
    private static partial Regex TrailingAttributes();
}
