using MtPrep.Core.Errors;

namespace MtPrep.Documents.Content;

/// <summary>
/// Text that is translated apart from all other: a paragraph, a heading, a cell or an attribute. Its spans nest.
/// </summary>
internal sealed record Paragraph(Inline[] Content, Location Location)
{
    /// <summary>For a subtitle, the seconds between which it is on the screen.</summary>
    public (double Start, double End)? Shown { get; init; }

    /// <summary>What a reader sees of it.</summary>
    public string Text => string.Concat(Content.Select(inline => IsSpace(inline) ? " " : inline.Text));

    public bool HasWords => Array.Exists(Content, inline => inline.IsWords && inline.Text.Any(char.IsLetter));

    private static bool IsSpace(Inline inline) => inline.Kind is InlineKind.LineBreak or InlineKind.Boundary;
}

/// <summary>A paragraph in the target language.</summary>
/// <param name="Content">
/// New words, and each of the source's codes once. Spans nest as before, though they may have changed places or become empty, and
/// what is kept may have entered or left one. The words may hold anything but control characters. Only the white space between
/// sentences is the source's own, so only that can hold a line feed or a tab.
/// </param>
/// <param name="IsComplete">False if a sentence could not be translated, and stands in it as it was.</param>
internal sealed record TranslatedParagraph(Inline[] Content, bool IsComplete = true)
{
    /// <summary>If so, a document keeps the paragraph's bytes.</summary>
    public bool IsSameAs(Paragraph source) => Content.AsSpan().SequenceEqual(source.Content);
}
