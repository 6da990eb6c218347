using MtPrep.Alignment.Sentences;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;
using MtPrep.Documents;
using MtPrep.Documents.Content;
using MtPrep.Documents.Files;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Sentences;
using MtPrep.Translation.Masking;
using MtPrep.Translation.Paragraphs;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>A sentence with its inline codes, and where its paragraph starts.</summary>
internal sealed record DocumentSentence(PlacedSentence Placed, PlacedCode[] Codes, Location Location)
{
    public static DocumentSentence Of(TextLine line) => new(new PlacedSentence(PairFile.OneLine(line.Text)), [], line.Location);
}

/// <summary>Takes a file apart into its sentences.</summary>
internal sealed class SentenceReader(PairingOptions options, string? encoding, IMonitor monitor)
{
    /// <summary>Whether a file of a folder is a document.</summary>
    public static bool CanRead(string path, PairingOptions options) =>
        options.Presplit || IsInOneLanguage(options.InputFormat ?? FormatByName(path));

    public static string WhyNot(string path) =>
        DocumentFormats.Find(path) is not null || Path.GetExtension(path).Equals(".tmx", StringComparison.OrdinalIgnoreCase)
            ? "holds pairs already. Give it to `mtprep align` or `mtprep filter` as their input."
            : "has a format that is not supported. Convert it to docx, HTML, Markdown, SRT or text. "
                + "If it is text, add `input_format: text`, or `presplit` for a sentence on each line.";

    public DocumentSentence[] Read(string path)
    {
        if (options.Presplit)
        {
            return [.. Lines(path).Select(DocumentSentence.Of)];
        }

        DocumentKind? format = options.InputFormat ?? (Path.HasExtension(path) ? FormatByName(path) : DocumentKind.Text);
        if (format == DocumentKind.Lines)
        {
            (MarkedLine Marked, Location Location)[] lines =
                [.. Lines(path).Select(line => (new MarkedLine(line.Text), line.Location))];
            Paragraph[] paragraphs = [.. lines.Select(line => new Paragraph(line.Marked.Content, line.Location))];
            return [.. Split(paragraphs, (line, code) => lines[line].Marked.Write([code]))];
        }

        IDocument document = IsInOneLanguage(format)
            ? DocumentFormats.Open(DocumentFile.Read(path, monitor) with { Encoding = encoding }, format!.Value)
            : throw new InputException($"{InputFile.NameOf(path)}: {WhyNot(format is null ? path : $".{format}")}");
        return [.. Split(document.Paragraphs, document.MarkupOf)];
    }

    private static bool IsInOneLanguage(DocumentKind? format) => format is not (null or DocumentKind.Xliff or DocumentKind.Po);

    /// <summary>A name such as <c>book.fr</c> stands for text.</summary>
    private static DocumentKind? FormatByName(string path) =>
        DocumentFormats.Find(path)
        ?? (LanguageTag.Parse(Path.GetExtension(path)) is { IsCertain: true } ? DocumentKind.Text : null);

    private static IEnumerable<DocumentSentence> Split(IReadOnlyList<Paragraph> paragraphs, Func<int, Inline, string> markupOf)
    {
        var splitter = SentenceSplitter.For(paragraphs.Select(paragraph => paragraph.Text));
        var builder = new SentenceBuilder();
        foreach ((int number, Paragraph paragraph) in paragraphs.Index())
        {
            // In subtitles each sentence is a paragraph, which says nothing.
            bool startsParagraph = paragraph.Shown is null;
            IEnumerable<FlatText> parts = Division.Of(FlatText.Of(paragraph.Content), splitter, needsLetter: false);
            foreach ((int index, FlatText part) in parts.Index())
            {
                foreach (Inline inline in part.ToContent(isTranslated: false))
                {
                    builder.Add(inline, inline.IsWords ? "" : markupOf(number, inline));
                }

                if (builder.Take() is { Text: not "" } sentence && int.IsOddInteger(index))
                {
                    yield return new(new(sentence.Text, startsParagraph, paragraph.Shown), sentence.Codes, paragraph.Location);
                    startsParagraph = false;
                }
            }
        }
    }

    private IEnumerable<TextLine> Lines(string path) => CorpusReaders.Lines([path], encoding, monitor);
}
