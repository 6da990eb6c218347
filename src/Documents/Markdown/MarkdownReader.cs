using System.Text.RegularExpressions;
using Markdig.Helpers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using MtPrep.Documents.Files;
using MtPrep.Documents.Html;

namespace MtPrep.Documents.Markdown;

/// <summary>Finds the passages of a parsed document.</summary>
internal sealed partial class MarkdownReader
{
    private readonly HtmlSource _source;
    private readonly HtmlWriter _htmlWriter;
    private readonly MarkdownWriter _writer;
    private readonly HtmlReader _html;
    private readonly InlineReader _inlines;
    private readonly HashSet<int> _definitionEnds;
    private readonly HashSet<LinkReferenceDefinition> _usedDefinitions = [];

    public MarkdownReader(HtmlSource source, LinkReferenceDefinition[] definitions)
    {
        _source = source;
        HashSet<string> labels = new(definitions.Select(definition => definition.Label ?? ""), StringComparer.OrdinalIgnoreCase);
        _writer = new MarkdownWriter(source.Document, label => labels.Contains(LinkText.Label(HtmlHelper.Unescape(label))));
        _htmlWriter = _writer.ForHtml();
        _html = new HtmlReader(source, _htmlWriter);
        _inlines = new InlineReader(source, _html);
        _definitionEnds = [.. definitions.Select(definition => definition.Span.End + 1)];
    }

    public List<Passage> Read(Leaf[] leaves)
    {
        List<Passage> passages = [];
        foreach (Leaf leaf in leaves)
        {
            if (GuardedParser.DepthOf(leaf.Block) > DocumentLimits.DeepestNesting)
            {
                throw DocumentLimits.TooDeep(_source.Document.LocationOf(leaf.Start));
            }

            passages.AddRange(leaf.Block is HtmlBlock block ? ReadHtml(leaf, block) : ReadMarkdown(leaf));
        }

        return [.. passages, .. _html.Attributes];
    }

    private IEnumerable<Passage> ReadHtml(Leaf leaf, HtmlBlock block)
    {
        // Such a block is one only while a tag stands alone on its first line.
        int firstLineEnd = block.Type == HtmlBlockType.NonInterruptingBlock ? block.Lines.Lines[0].Slice.End + 1 : leaf.Start;
        _html.Read(leaf.Start, firstLineEnd);
        _html.Add(new Piece(Content.InlineKind.Boundary, firstLineEnd, firstLineEnd));
        _html.Read(firstLineEnd, leaf.End);
        return _html.TakeRuns().SelectMany(run => Runs.Divided(run, _source.Text))
            .Select(run => new Passage(run, _htmlWriter.Text));
    }

    private List<Passage> ReadMarkdown(Leaf leaf)
    {
        List<Passage> passages = [.. ReadInlines(leaf.Block.Inline!, leaf.Start, leaf.End, PlaceOf(leaf))];
        while (_inlines.Links.TryDequeue(out LinkInline? link))
        {
            passages.AddRange(TitleOf(link));
            passages.AddRange(link.IsImage ? DescriptionOf(link, new Place { IsInCell = leaf.IsCell, IsInCode = true }) : []);
        }

        return passages;
    }

    /// <summary>The last run is the range's own, and any others lie within its codes.</summary>
    private IEnumerable<Passage> ReadInlines(ContainerInline inlines, int start, int end, Place place)
    {
        List<Piece[]> runs = _inlines.Read(inlines, start, end);
        var inner = new Place { IsInCell = place.IsInCell, IsInCode = true };
        return runs.SkipLast(1).SelectMany(run => Runs.Divided(run, _source.Text)).Select(run => PassageOf(run, inner))
            .Concat(runs[^1] is [] ? [] : [PassageOf(runs[^1], place)]);
    }

    private Passage PassageOf(Piece[] run, Place place) => new(run, translated => _writer.Text(translated, place, run));

    private IEnumerable<Passage> DescriptionOf(LinkInline image, Place place)
    {
        var text = LinkText.Of(image, _source.Text);
        return ReadInlines(image, text.Start, text.End, place).Select(passage =>
            text.NewEnding is null || passage.End != text.End
                ? passage
                : passage with { End = image.Span.End + 1, Write = translated => passage.Write(translated) + text.NewEnding });
    }

    /// <summary>A definition that no link uses is often a comment, so its title is read with the first link that does.</summary>
    private IEnumerable<Passage> TitleOf(LinkInline link)
    {
        SourceSpan quoted = link.Reference?.TitleSpan ?? link.TitleSpan;
        if (quoted.Length <= "''".Length || (link.Reference is { } definition && !_usedDefinitions.Add(definition)))
        {
            return [];
        }

        char quote = _source.Text[quoted.Start];
        Piece[] pieces = [.. Templates.Read(_source, quoted.Start + 1, quoted.End, DecodeTitle).Select(_source.Counted)];
        return [new Passage(pieces, translated => _writer.Title(translated, quote))];
    }

    private static string DecodeTitle(string title) => MarkdownText.Decode(LineBreak().Replace(title, "\n"));

    private Place PlaceOf(Leaf leaf)
    {
        ReadOnlySpan<char> before = _source.Document.Text.AsSpan(..leaf.Start);
        Match lineBreak = LineBreak().Match(_source.Text, leaf.Start, leaf.End - leaf.Start);
        return new Place
        {
            NewLine = lineBreak.Success ? PrefixedLineEnd(lineBreak.Index) : " ",
            StartsBlock = leaf.IsCell ? !before.TrimEnd(" \t").EndsWith('|') : leaf.Block is not HeadingBlock { IsSetext: false },
            FollowsDefinition = _definitionEnds.Contains(before.TrimEnd(" \t\r\n>").Length),
            IsInCell = leaf.IsCell,
            IsHeading = leaf.Block is HeadingBlock,
        };
    }

    private string PrefixedLineEnd(int start) =>
        _source.Document.Text[start..^_source.Text.AsSpan(start).TrimStart(" \t\r\n").Length];

    [GeneratedRegex(@"[\r\n]+[ \t>]*")]
    private static partial Regex LineBreak();
}
