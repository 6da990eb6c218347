using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Formatting;
using MtPrep.Documents.Docx.Package;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Docx;

/// <summary>
/// A Word document. It has no lines, so a paragraph's location is its part and its number among those with words.
/// </summary>
internal sealed class DocxDocument : IDocument
{
    private readonly DocumentFile _file;
    private readonly WordArchive _archive;

    /// <summary>Writing changes the XML, so a second translation needs it read again.</summary>
    private Reading? _unwritten;

    public DocxDocument(DocumentFile file)
    {
        _file = file;
        _archive = new WordArchive(file);
        _unwritten = Read();
        Paragraphs = [.. _unwritten.Texts.Select(text => text.Source)];
        foreach (string warning in Warnings(_unwritten.Parts, _unwritten.Finder))
        {
            file.Monitor.Warn($"{file.Name}: {warning}");
        }
    }

    public IReadOnlyList<Paragraph> Paragraphs { get; }

    public string MarkupOf(int paragraph, Inline code) => (_unwritten ??= Read()).Texts[paragraph].Place.MarkupOf(code);

    public byte[] Write(IReadOnlyList<TranslatedParagraph> translations)
    {
        Reading reading = Interlocked.Exchange(ref _unwritten, null) ?? Read();
        ProofingLanguage? language = _file.TargetLanguage is { } tag ? new(tag) : null;
        (FoundText Text, TranslatedParagraph Translation)[] changes =
            [.. reading.Texts.Zip(translations).Where(pair => !pair.Second.IsSameAs(pair.First.Source))];
        Repairs.Unbind(changes.Select(change => change.Text.Element));

        // A paragraph copies its text boxes and pictures as it is written, so they come first.
        foreach ((FoundText text, TranslatedParagraph translation) in changes.Reverse())
        {
            text.Place.Write(translation.Content, language);
            text.Part.IsChanged = true;
        }

        Repairs.RenumberChanges([.. reading.Parts.WithText]);
        if (language is not null)
        {
            Declare(language, reading.Parts);
        }

        return reading.Package.Pack() ?? _file.Bytes;
    }

    private static void Declare(ProofingLanguage language, WordParts parts)
    {
        if (parts.Styles is { } styles)
        {
            language.SetInStyles(styles.Root);
            styles.IsChanged = true;
        }

        if (parts.Properties?.Root.Elements().FirstOrDefault(property => property.Is("language")) is { } declared)
        {
            declared.Value = language.Tag;
            parts.Properties.IsChanged = true;
        }
    }

    private static IEnumerable<string> Warnings(WordParts parts, PlaceFinder finder)
    {
        if (finder.Fields.LeftAlone.Count > 0)
        {
            yield return $"what these fields show is not translated: {Excerpt.List(finder.Fields.LeftAlone)}.";
        }

        if (finder.MonospacedParagraphs > 0)
        {
            yield return $"paragraphs in a monospaced font are left as code: {finder.MonospacedParagraphs}.";
        }

        if (parts.EmbeddedFiles > 0)
        {
            yield return $"embedded objects and documents are not translated: {parts.EmbeddedFiles}.";
        }

        if (parts.HasCharts)
        {
            yield return "the workbooks behind charts are not translated, so editing a chart's data brings its old labels back.";
        }

        if (parts.IsSigned)
        {
            yield return "its digital signature will not hold for the translation.";
        }
    }

    private Reading Read()
    {
        var package = new WordPackage(_archive, _file.Name);
        var parts = new WordParts(package, _file.Name);
        var finder = new PlaceFinder(new Styles(parts.Styles?.Root), parts.Main.Root, _file.Name);
        var limit = new TextLimit();
        List<FoundText> texts = [];
        foreach (Part part in parts.WithText)
        {
            (string name, int earlier) = ($"{_file.Name}/{Excerpt.Printable(part.Member.FullName)}", texts.Count);
            finder.Search(part.Root, (place, element) =>
            {
                var source = new Paragraph(place.Content, new Location(name, texts.Count - earlier + 1));
                if (source.HasWords)
                {
                    texts.Add(new FoundText(limit.Admit(source), place, element, part));
                }
            });
        }

        return new Reading(package, parts, finder, texts);
    }

    private sealed record FoundText(Paragraph Source, ITextPlace Place, XElement Element, Part Part);

    private sealed record Reading(WordPackage Package, WordParts Parts, PlaceFinder Finder, List<FoundText> Texts);
}
