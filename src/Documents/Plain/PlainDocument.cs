using System.Text.RegularExpressions;
using MtPrep.Core.Errors;
using MtPrep.Documents.Content;
using MtPrep.Documents.Files;
using MtPrep.Documents.Layout;
using MtPrep.Text.Tokens;

namespace MtPrep.Documents.Plain;

/// <summary>Plain text, with a paragraph or sentence on each line, or wrapped at a width.</summary>
internal sealed partial class PlainDocument : IDocument
{
    private readonly DocumentText _text;
    private readonly Token[] _lines;
    private readonly IBlock[] _blocks;
    private readonly Passage[] _passages;

    public PlainDocument(DocumentFile file)
    {
        _text = new DocumentText(file);
        DocumentLimits.RequireFew(file, LineOrCell().Count(_text.Text), "lines and cells");
        _lines = [.. TextLines.Of(_text.Text)];
        _blocks = [.. Blocks.In([.. _lines.Select((line, number) => new Line(_text.Text[line.Start..line.End], number))])];
        _passages = [.. _blocks.SelectMany(block => block.Passages).Where(passage => passage.Text.Any(char.IsLetter))];
        Paragraph ParagraphOf(Passage passage) =>
            new([Inline.Words(passage.Text)], new Location(file.Name, passage.Lines[0].Number + 1));
        Paragraphs = [.. _passages.Select(ParagraphOf).Select(new TextLimit().Admit)];
    }

    public IReadOnlyList<Paragraph> Paragraphs { get; }

    public byte[] Write(IReadOnlyList<TranslatedParagraph> translations)
    {
        var changed = _passages.Zip(Paragraphs, translations)
            .Where(passage => !passage.Third.IsSameAs(passage.Second))
            .ToDictionary(passage => passage.First, passage => TextOf(passage.Third, passage.Second));
        return _text.With(
            from block in _blocks
            where block.Passages.Any(changed.ContainsKey)
            let laidOut = string.Join(_text.NewLine, block.LayOut(changed))
            select new Edit(_lines[block.Lines[0].Number].Start, _lines[block.Lines[^1].Number].End, laidOut));
    }

    /// <summary>A bar that the engine has added would read as a table's border.</summary>
    private static string TextOf(TranslatedParagraph translation, Paragraph source)
    {
        string text = string.Concat(translation.Content.Select(inline => inline.Text)).Trim();
        return source.Text.Contains('|') ? text : text.Replace('|', '¦');
    }

    /// <summary>The padding beside a bar is no cell of its own.</summary>
    [GeneratedRegex(@"\r\n?|[\n\t|│┃║]|(?<=[^\s|│┃║])(?> {3,})(?![|│┃║])")]
    private static partial Regex LineOrCell();
}
