namespace MtPrep.Transfer.Markup;

internal enum TagKind
{
    Start,
    End,

    /// <summary>Whole by itself: <c>&lt;x/&gt;</c>, <c>&lt;br&gt;</c>, a comment, or an element that holds code.</summary>
    Whole,
}

/// <summary>A tag as it is <paramref name="Written"/>, from <paramref name="Index"/> of its line, and its folded name.</summary>
internal sealed record Tag(string Written, int Index, string Name, TagKind Kind)
{
    public int End => Index + Written.Length;
}

/// <summary>A line whose markup is not well formed.</summary>
internal sealed class MarkupException(string message) : Exception(message);
