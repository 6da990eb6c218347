using System.Buffers;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax;
using MtPrep.Core.Errors;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Markdown;

/// <summary>Parses a document, but refuses it as soon as Markdig would need too much time or memory.</summary>
internal sealed partial class GuardedParser(DocumentText document)
{
    /// <summary>At each mark of a paragraph, Markdig may visit all the earlier ones and all the later text.</summary>
    private const int MostMarks = 4000;

    private const int MostMarksTimesLength = 200_000_000;

    private static readonly SearchValues<char> DelimiterRowCharacters = SearchValues.Create(" \t\r\n>|:-");

    private int _parts;

    public static int DepthOf(Block? block)
    {
        int depth = 0;
        for (; block is not null; block = block.Parent)
        {
            depth += block is QuoteBlock or ListItemBlock ? 1 : 0;
        }

        return depth;
    }

    /// <param name="markdown">Of the same length as the document's text.</param>
    public Markdig.Syntax.MarkdownDocument Parse(string markdown)
    {
        CountLinesAndCells(markdown);
        MarkdownPipelineBuilder builder = Dialect.Builder();
        builder.BlockParsers.Insert(0, new BlockGuard(this));
        builder.InlineParsers.Insert(0, new InlineGuard(this));
        return Markdig.Markdown.Parse(markdown, builder.Build());
    }

    /// <summary>A short row counts as a full one, since the parser fills it up.</summary>
    private void CountLinesAndCells(string markdown)
    {
        int columns = 1;
        foreach (ValueMatch match in Line().EnumerateMatches(markdown))
        {
            ReadOnlySpan<char> line = markdown.AsSpan(match.Index, match.Length);
            bool isDelimiterRow = !line.ContainsAnyExcept(DelimiterRowCharacters) && line.Contains('|');
            columns = line.IsWhiteSpace() ? 1 : isDelimiterRow ? Math.Max(columns, line.Count('|')) : columns;
            Count(columns, match.Index);
        }
    }

    private void Count(int parts, int offset)
    {
        if ((_parts += parts) > DocumentLimits.MostParts)
        {
            throw LocationOf(offset).Error("has passed the limit of 500,000 lines, cells, items and marks. Divide the document.");
        }
    }

    private Location LocationOf(int offset) => document.LocationOf(offset);

    [GeneratedRegex(@"(?!\z)[^\r\n]*(?:\r\n?|\n|\z)")]
    private static partial Regex Line();

    [GeneratedRegex(@"[*_~\[<$`]|://|www\.|mailto:|tel:")]
    private static partial Regex Mark();

    /// <summary>Is asked first wherever a quotation or a list item may start, and opens nothing.</summary>
    private sealed class BlockGuard : BlockParser
    {
        private readonly GuardedParser _parser;

        public BlockGuard(GuardedParser parser) => (_parser, OpeningCharacters) = (parser, [.. ">-+*0123456789"]);

        public override BlockState TryOpen(BlockProcessor processor)
        {
            _parser.Count(parts: 1, processor.Start);
            return DepthOf(processor.CurrentContainer) <= DocumentLimits.DeepestNesting
                ? BlockState.None
                : throw DocumentLimits.TooDeep(_parser.LocationOf(processor.Start));
        }
    }

    /// <summary>Is asked first wherever inline markup may start, and matches nothing.</summary>
    private sealed class InlineGuard : InlineParser
    {
        private readonly GuardedParser _parser;
        private LeafBlock? _checked;

        public InlineGuard(GuardedParser parser) => (_parser, OpeningCharacters) = (parser, [.. "*_~![<$`&\\fhmtw"]);

        public override bool Match(InlineProcessor processor, ref StringSlice slice)
        {
            if (_checked is null)
            {
                ForgetTargets(processor.Document);
            }

            if (_checked != processor.Block)
            {
                _checked = processor.Block;
                Check(slice.AsSpan(), processor.GetSourcePosition(slice.Start));
            }

            return false;
        }

        /// <summary>Each use of a definition would get a copy of its address and title, which are read from the source.</summary>
        private static void ForgetTargets(Markdig.Syntax.MarkdownDocument tree)
        {
            foreach (LinkReferenceDefinition definition in tree.Descendants<LinkReferenceDefinition>())
            {
                (definition.Url, definition.Title) = ("", null);
            }
        }

        private void Check(ReadOnlySpan<char> paragraph, int offset)
        {
            int marks = Mark().Count(paragraph);
            int most = Math.Min(MostMarks, MostMarksTimesLength / paragraph.Length);
            if (marks > most)
            {
                throw _parser.LocationOf(offset).Error(
                    $"has a paragraph with {marks} marks such as * and [, and the limit for its length is {most}. Divide it.");
            }

            _parser.Count(marks + paragraph.CountAny('&', '\\'), offset);
        }
    }
}
