namespace MtPrep.Documents.Content;

/// <summary>
/// A file that has been taken apart into paragraphs, and can be put together again with others in their places.
/// </summary>
internal interface IDocument
{
    /// <summary>All that is to be translated, in reading order.</summary>
    IReadOnlyList<Paragraph> Paragraphs { get; }

    /// <summary>The whole file, with a translation for each paragraph. It is valid whatever their words are.</summary>
    byte[] Write(IReadOnlyList<TranslatedParagraph> translations);
}
