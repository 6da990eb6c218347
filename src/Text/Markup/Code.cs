namespace MtPrep.Text.Markup;

internal enum CodeKind
{
    /// <summary>No part of the plain text: a tag, a comment, or an element whose content is not prose.</summary>
    Tag,

    /// <summary>Stands in the text for what a program fills in: <c>%s</c>, <c>{0}</c>, <c>{{ name }}</c>.</summary>
    Placeholder,

    /// <summary>ICU's syntax at one end of a branch of a plural or select: <c>{n, plural, one {</c>, <c>other {</c>.</summary>
    Choice,

    /// <summary>Stands for a character: <c>&amp;eacute;</c>.</summary>
    Reference,

    /// <summary>Text that must stay in one piece: an address in angle brackets, or a quoted brace in ICU.</summary>
    Literal,

    /// <summary>The start of markup that is not well formed. It is text, and only the lexer sees it.</summary>
    Broken,
}

internal enum CodeRole
{
    Point,
    Opening,
    Closing,
}

/// <summary>An inline code: a range of a line that a program reads, and that must therefore keep its bytes.</summary>
internal sealed class Code(string line, int start, int end, CodeKind kind)
{
    public int Start => start;

    public int End => end;

    public CodeKind Kind => kind;

    /// <summary>Where it lies in the plain text of its <see cref="MarkedText"/>, in which a tag takes no room.</summary>
    public int PlainStart { get; set; }

    public int PlainEnd { get; set; }

    public string Written => field ??= line[start..end];

    /// <summary>A tag's name in lower case, or the selector that opens a branch.</summary>
    public string Name { get; init; } = "";

    /// <summary>The same without a namespace's prefix.</summary>
    public string LocalName => Name[(Name.LastIndexOf(':') + 1)..];

    public CodeRole Role { get; set; }

    /// <summary>The other end of its span, if that is in the same line.</summary>
    public Code? Partner { get; private set; }

    /// <summary>Whether it gives the line its structure, as <c>&lt;li&gt;</c> does, so that nothing may move past it.</summary>
    public bool IsFixed { get; set; }

    /// <summary>What is wrong with it, as the rest of a sentence that starts with the code.</summary>
    public string? Flaw { get; init; }

    public void CloseWith(Code closing)
    {
        (Partner, closing.Partner) = (closing, this);
        IsFixed = closing.IsFixed = IsFixed || closing.IsFixed;
    }
}
