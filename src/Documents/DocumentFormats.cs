using MtPrep.Documents.Content;
using MtPrep.Documents.Docx;
using MtPrep.Documents.Files;
using MtPrep.Documents.Html;
using MtPrep.Documents.Markdown;
using MtPrep.Documents.Plain;
using MtPrep.Documents.Po;
using MtPrep.Documents.Subtitles;
using MtPrep.Documents.Xliff;

namespace MtPrep.Documents;

internal enum DocumentKind
{
    /// <summary>Each line is translated alone, and may have tags.</summary>
    Lines,
    Text,
    Html,
    Markdown,
    Docx,
    Srt,
    Vtt,
    Xliff,
    Po,
}

/// <summary>Tells a file's format from its name, and opens it.</summary>
internal static class DocumentFormats
{
    public static DocumentKind? Find(string path) =>
        ExtensionOf(path) switch
        {
            "txt" or "text" => DocumentKind.Text,
            "html" or "htm" or "xhtml" => DocumentKind.Html,
            "md" or "markdown" or "mdown" or "mkd" => DocumentKind.Markdown,
            "docx" or "docm" or "dotx" or "dotm" => DocumentKind.Docx,
            "srt" => DocumentKind.Srt,
            "vtt" => DocumentKind.Vtt,
            "xlf" or "xliff" => DocumentKind.Xliff,
            "po" or "pot" => DocumentKind.Po,
            _ => null,
        };

    /// <summary>For a file that the user named. One with no extension is text.</summary>
    public static DocumentKind Of(string path) =>
        Find(path)
        ?? (ExtensionOf(path) == ""
            ? DocumentKind.Text
            : throw new InputException(
                $"{path}: its format is not supported. "
                    + (WayRound(path) ?? "If it is a sentence on each line, add `input_format: lines`; for others, see the help.")
            ));

    /// <summary>
    /// Whether a folder's file has text that its user may expect to be translated, as a script or a picture has not.
    /// </summary>
    public static bool IsUnsupportedDocument(string path) =>
        WayRound(path) is not null && ExtensionOf(path) is not ("json" or "yaml" or "yml" or "xml");

    /// <summary>What to do with a kind of document that is not read. Null for any other file.</summary>
    public static string? WayRound(string path) =>
        ExtensionOf(path) switch
        {
            "doc" or "odt" or "rtf" or "pages" => "Save it as docx, in Word or LibreOffice.",
            "pdf" => "Translate the file that it was made from, or open it in Word and save it as docx.",
            "epub" => "Unzip it, translate the folder, and zip it again.",
            "tex" or "rst" or "adoc" or "org" or "mdx" => "Convert it to Markdown, as pandoc does.",
            "ass" or "ssa" or "sub" or "ttml" or "sbv" => "Convert it to SRT, as ffmpeg does.",
            "pptx" or "xlsx" or "odp" or "ods" or "idml" or "json" or "yaml" or "yml" or "xml" or "resx" or "properties" =>
                "Extract its text to XLIFF, as Okapi's Tikal does, and translate that.",
            "gz" or "zst" or "xz" or "bz2" or "zip" or "tar" => "Unpack it, or for lines of text add `input_format: lines`.",
            _ => null,
        };

    /// <summary>Lines are no document: they are read as they come.</summary>
    public static IDocument Open(DocumentFile file, DocumentKind format) =>
        format switch
        {
            DocumentKind.Text => new PlainDocument(file),
            DocumentKind.Srt or DocumentKind.Vtt => new SubtitleDocument(file),
            DocumentKind.Docx => new DocxDocument(file),
            DocumentKind.Html => new HtmlDocument(file),
            DocumentKind.Markdown => new MarkdownDocument(file),
            DocumentKind.Xliff => new XliffDocument(file),
            DocumentKind.Po => new PoDocument(file),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };

    private static string ExtensionOf(string path) => Path.GetExtension(path).TrimStart('.').ToLowerInvariant();
}
