using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Streams;
using MtPrep.Documents;

namespace MtPrep.Pipeline.Reading;

/// <summary>
/// Tells a document from a corpus of lines. Its name is not enough, since lines with tags may well be kept as <c>.html</c>.
/// </summary>
internal static partial class DocumentSigns
{
    public static bool AreIn(string path) =>
        DocumentFormats.Find(FileKinds.PlainName(path)) switch
        {
            DocumentKind.Docx => true,
            DocumentKind.Srt or DocumentKind.Vtt => StartsWith(Times(), path),
            DocumentKind.Html => StartsWith(PageTag(), path),
            DocumentKind.Markdown => StartsWith(HeadingOrParagraphs(), path),
            _ => false,
        };

    /// <summary>A pipe cannot be looked into without using it up.</summary>
    private static bool StartsWith(Regex sign, string path)
    {
        if (ReadableFile.MayBePipe(InnerPath.Of(path).File))
        {
            return false;
        }

        // Every sign is ASCII, and Latin-1 can decode any bytes.
        using PeekableStream text = InputFile.OpenText(path, Work.Silent.Monitor, Encoding.Latin1.WebName);
        string head = Encoding.UTF8.GetString(text.Head).TrimStart('\uFEFF');
        return sign.IsMatch(head) && !head.Contains($" {TripleBarReader.Separator} ", StringComparison.Ordinal);
    }

    [GeneratedRegex(@"[0-9]\s*-->\s*[0-9]")]
    private static partial Regex Times();

    [GeneratedRegex(@"<(?:!doctype|html|head|body)[\s>]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PageTag();

    [GeneratedRegex(@"^#{1,6} |\S[ \t]*\r?\n\r?\n[ \t]*\S", RegexOptions.Multiline)]
    private static partial Regex HeadingOrParagraphs();
}
