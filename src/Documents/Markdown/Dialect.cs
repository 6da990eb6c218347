using Markdig;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Extensions.Footnotes;
using Markdig.Extensions.Mathematics;
using Markdig.Extensions.Tables;
using Markdig.Syntax.Inlines;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Markdown;

/// <summary>Markdig, set to read what GitHub reads.</summary>
internal static class Dialect
{
    /// <summary>For text of our own making, which needs no guards.</summary>
    public static MarkdownPipeline Pipeline { get; } = Builder().Build();

    public static MarkdownPipelineBuilder Builder()
    {
        // A level of a list is two blocks to Markdig. Its subscript is GitHub's strikethrough with single tildes.
        MarkdownPipelineBuilder builder = new MarkdownPipelineBuilder { MaximumNestingDepth = 4 * DocumentLimits.DeepestNesting }
            .UsePreciseSourceLocation()
            .UsePipeTables(new PipeTableOptions { UseGfmRules = true })
            .UseEmphasisExtras(EmphasisExtraOptions.Strikethrough | EmphasisExtraOptions.Subscript)
            .UseAutoLinks()
            .UseFootnotes();
        builder.BlockParsers.Insert(0, new MathBlockParser());
        builder.InlineParsers.Insert(0, new FormulaParser());
        return builder;
    }

    /// <summary>Markdig leaves what follows an unmatched bracket within that bracket. Here they are siblings.</summary>
    public static IEnumerable<Inline> ChildrenOf(ContainerInline container)
    {
        Stack<Inline?> next = new([container.FirstChild]);
        while (next.TryPop(out Inline? inline))
        {
            if (inline is null or FootnoteLink { IsBackLink: true })
            {
                continue;
            }

            yield return inline;
            next.Push(inline.NextSibling);
            next.Push((inline as DelimiterInline)?.FirstChild);
        }
    }

    /// <summary>Whether it is more than text.</summary>
    public static bool IsMarkup(Inline inline) =>
        inline is not (LiteralInline or HtmlEntityInline or DelimiterInline or LineBreakInline { IsHard: false });
}
