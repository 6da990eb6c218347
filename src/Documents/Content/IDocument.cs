namespace MtPrep.Documents.Content;

/// <summary>
/// A file that has been taken apart into paragraphs, and can be put together again with others in their places.
/// </summary>
internal interface IDocument
{
    /// <summary>All that is to be translated, in reading order.</summary>
    IReadOnlyList<Paragraph> Paragraphs { get; }

    /// <summary>How the file spells one of a paragraph's codes, for a translation memory. Empty if it has no spelling.</summary>
    string MarkupOf(int paragraph, Inline code) => "";

    /// <summary>The whole file, with a translation for each paragraph. It is valid whatever their words are.</summary>
    byte[] Write(IReadOnlyList<TranslatedParagraph> translations);
}
