using Markdig.Syntax;
using MtPrep.Documents.Content;
using MtPrep.Documents.Files;
using MtPrep.Documents.Html;

namespace MtPrep.Documents.Markdown;

/// <summary>CommonMark with GitHub's extensions, formulas and front matter.</summary>
internal sealed class MarkdownDocument : IDocument
{
    private readonly DocumentText _text;
    private readonly FrontMatter _frontMatter;
    private readonly Passages _passages;

    public MarkdownDocument(DocumentFile file)
    {
        _text = new DocumentText(file);
        _frontMatter = new FrontMatter(_text, file);
        string body = _text.Text[_frontMatter.Length..].PadLeft(_text.Text.Length);
        ContainerBlock tree = new GuardedParser(_text).Parse(Templates.WithBracesMasked(body));
        Leaf[] leaves = Leaf.AllIn(tree, body);
        var source = new HtmlSource(_text, Leaf.WithoutQuoteMarks(body, leaves), file.Monitor);
        var reader = new MarkdownReader(source, [.. tree.Descendants<LinkReferenceDefinition>()]);
        _passages = new Passages(_text, _frontMatter.Passages.Concat(reader.Read(leaves)));
    }

    public IReadOnlyList<Paragraph> Paragraphs => _passages.Paragraphs;

    public string MarkupOf(int paragraph, Inline code) => _passages.MarkupOf(paragraph, code);

    public byte[] Write(IReadOnlyList<TranslatedParagraph> translations) =>
        _text.With(_passages.Edits(translations).Concat(_frontMatter.Edits));
}
