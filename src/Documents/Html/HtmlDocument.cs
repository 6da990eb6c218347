using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using MtPrep.Corpora.Input;
using MtPrep.Documents.Content;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Html;

/// <summary>A page of HTML or XHTML, or a fragment of one.</summary>
internal sealed partial class HtmlDocument : IDocument
{
    /// <summary>How far into a file its <c>meta</c> tag is looked for.</summary>
    private const int HeadBytes = 64 << 10;

    private readonly DocumentText _text;
    private readonly Passages _passages;
    private readonly Edit[] _languageEdits;
    private readonly bool _mustStayAscii;

    public HtmlDocument(DocumentFile file)
    {
        Encoding? declared = DeclaredEncoding(file.Bytes);
        _text = new DocumentText(file, IsOverruled(declared, file.Bytes) ? null : declared?.WebName);
        bool isXml = HtmlSource.LooksLikeXml(_text.Text) || Path.GetExtension(file.Name).ToLowerInvariant() is ".xhtml" or ".xht";
        var repertoire = new Repertoire(_text);
        var writer = new HtmlWriter(rune => rune.IsAscii || (!_mustStayAscii && repertoire.Has(rune)), _text.NewLine);
        var reader = new HtmlReader(new HtmlSource(_text, _text.Text, file.Monitor) { IsXml = isXml }, writer);
        reader.Read(0, _text.Text.Length);
        reader.EndFrom(depth: 0);
        IEnumerable<Piece[]> texts = reader.TakeRuns().SelectMany(run => Runs.Divided(run, _text.Text));
        _passages = new Passages(_text, texts.Select(pieces => new Passage(pieces, writer.Text)).Concat(reader.Attributes));
        _languageEdits = reader.Root is { } root && file.TargetLanguage is { } tag ? [.. SetLanguage(root, tag, writer)] : [];

        // A browser would guess the encoding of a page that names none. A fragment takes that of the page that it goes into.
        _mustStayAscii = declared is null && file.Encoding is null && reader.Root is not null && Ascii.IsValid(file.Bytes)
            && !_text.Text.StartsWith("<?xml", StringComparison.Ordinal);
    }

    public IReadOnlyList<Paragraph> Paragraphs => _passages.Paragraphs;

    public string MarkupOf(int paragraph, Inline code) => _passages.MarkupOf(paragraph, code);

    public byte[] Write(IReadOnlyList<TranslatedParagraph> translations) =>
        _text.With(_passages.Edits(translations).Concat(_languageEdits));

    private static Encoding? DeclaredEncoding(byte[] bytes)
    {
        string head = Encoding.Latin1.GetString(bytes.AsSpan(0, Math.Min(bytes.Length, HeadBytes)));
        Group? name = CommentOrCharset().Matches(head).Select(match => match.Groups["name"]).FirstOrDefault(name => name.Success);
        return name is null ? null : Encodings.Find(name.Value);
    }

    /// <summary>Unicode is told from the bytes: a page that was saved as UTF-8 often still names its earlier encoding.</summary>
    private static bool IsOverruled(Encoding? declared, byte[] bytes) =>
        declared is UTF8Encoding or UnicodeEncoding or UTF32Encoding
        || (!Ascii.IsValid(bytes) && (declared is ASCIIEncoding || Utf8.IsValid(bytes) || bytes.AsSpan().Contains((byte)0)));

    private static IEnumerable<Edit> SetLanguage(Tag root, string language, HtmlWriter writer)
    {
        List<Piece> value = [Piece.Words(language)];
        TagAttribute[] stated = Array.FindAll(root.Attributes, each => each is { Name: "lang" or "xml:lang", HasValue: true });
        foreach (TagAttribute attribute in stated)
        {
            yield return new Edit(attribute.Start, attribute.End, writer.Value(value, attribute.Quote));
        }

        if (!Array.Exists(stated, attribute => attribute.Name == "lang"))
        {
            int afterName = root.Start + "<html".Length;
            yield return new Edit(afterName, afterName, $" lang={writer.Value(value, quote: null)}");
        }
    }

    [GeneratedRegex("""<!--.*?(?:-->|\z)|<meta\s[^<>]*?charset\s*=\s*["']?(?<name>[\w-]+)""",
        RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex CommentOrCharset();
}
