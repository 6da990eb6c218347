using MtPrep.Documents.Content;

namespace MtPrep.Documents.Html;

/// <summary>Words or a code, and where they stand in the source.</summary>
/// <param name="Kind">What it is. Translation sees a boundary instead if it <see cref="IsFixed"/>.</param>
/// <param name="Start">Its first character.</param>
/// <param name="End">Just after its last.</param>
/// <param name="Text">What a reader sees of it.</param>
internal readonly record struct Piece(InlineKind Kind, int Start, int End, string Text = "")
{
    /// <summary>For a closing, where its opening starts.</summary>
    public int OpenedAt { get; init; }

    /// <summary>An end of a span that must not move.</summary>
    public bool IsFixed { get; init; }

    /// <summary>It opens or holds a link or a button. One of these cannot stand in another.</summary>
    public bool IsLink { get; init; }

    /// <summary>What is written for a code. Until a passage is written, null stands for its part of the source.</summary>
    public string? Markup { get; init; }

    public bool IsWords => Kind == InlineKind.Words;

    public bool IsBoundary => IsFixed || Kind == InlineKind.Boundary;

    public bool IsSpace => IsWords && string.IsNullOrWhiteSpace(Text);

    public bool HasLetters => IsWords && Text.Any(char.IsLetter);

    public Piece Fixed() => this with { IsFixed = true };

    public bool Closes(Piece opening) =>
        Kind == InlineKind.Closing && opening.Kind == InlineKind.Opening && OpenedAt == opening.Start;

    /// <summary>Words that have no place in the source.</summary>
    public static Piece Words(string text) => new(InlineKind.Words, 0, 0, text);

    /// <summary>One code for a span in which nothing is translated, so that the span and its content cannot come apart.</summary>
    public static Piece? Joined(ReadOnlySpan<Piece> span)
    {
        var joined = new Piece(InlineKind.Point, span[0].Start, span[^1].End) { IsLink = span[0].IsLink };
        ReadOnlySpan<Piece> content = span[1..^1];
        foreach (Piece piece in content)
        {
            if (!(piece.IsSpace || piece.Kind is InlineKind.Point or InlineKind.Kept))
            {
                return null;
            }

            joined = joined with
            {
                Kind = piece.Kind == InlineKind.Kept ? InlineKind.Kept : joined.Kind,
                IsLink = joined.IsLink || piece.IsLink,
            };
        }

        string shown = string.Concat(content.ToArray().Select(piece => piece.Text));

        // A span round a space still separates two words.
        return joined.Kind == InlineKind.Point && shown != "" ? null : joined with { Text = shown };
    }
}
