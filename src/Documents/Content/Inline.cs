namespace MtPrep.Documents.Content;

internal enum InlineKind
{
    /// <summary>
    /// Text as a reader sees it, with no escapes. A line feed in it is white space, as where a line is wrapped.
    /// </summary>
    Words,

    /// <summary>The start of a span, such as emphasis or a link.</summary>
    Opening,

    /// <summary>The end of the innermost open span.</summary>
    Closing,

    /// <summary>Stands beside the words and is none of them: a footnote's mark, a bookmark, a comment.</summary>
    Point,

    /// <summary>Stands in the sentence as a word does, and is not translated: code, a formula, a field.</summary>
    Kept,

    /// <summary>A forced line break. It is white space, and ends a sentence unless the words clearly run on.</summary>
    LineBreak,

    /// <summary>Nothing is translated across it, and nothing moves past it: a tab between two columns of text.</summary>
    Boundary,
}

/// <summary>One item of a paragraph: words, or a code that only the document's format understands.</summary>
/// <param name="Kind">How translation treats it.</param>
/// <param name="Text">The words, or what a reader sees of something kept. Other codes have none.</param>
/// <param name="Id">The format's own number for a code, by which it finds what to write.</param>
internal readonly record struct Inline(InlineKind Kind, string Text, int Id)
{
    /// <summary>Whether it takes a program's next argument, as <c>%s</c> does, so that two must not change places.</summary>
    public bool KeepsOrder { get; init; }

    public bool IsWords => Kind == InlineKind.Words;

    public static Inline Words(string text) => new(InlineKind.Words, text, Id: -1);

    public static Inline Code(InlineKind kind, int id, string shown = "") => new(kind, shown, id);
}
