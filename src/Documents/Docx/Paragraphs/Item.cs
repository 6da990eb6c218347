using MtPrep.Documents.Content;
using MtPrep.Documents.Docx.Formatting;

namespace MtPrep.Documents.Docx.Paragraphs;

/// <summary>What has two ends. Where two overlap, the later in this list becomes the span.</summary>
internal enum BracketKind
{
    /// <summary>A bookmark, or the words that a comment or a permission is for.</summary>
    Range,
    Field,
    Wrapper,
}

/// <summary>The same for both ends of one thing.</summary>
internal sealed record Bracket(BracketKind Kind, object Identity);

/// <summary>
/// Pieces that translation treats as one thing. A span is one item, of the kind <see cref="InlineKind.Opening"/>.
/// </summary>
internal sealed record Item(InlineKind Kind, Piece[] Pieces)
{
    public Bracket? Bracket { get; init; }

    /// <summary>Of words, or of any that come to stand directly in this span.</summary>
    public RunFormat? Format { get; init; }

    public Item[] Inside { get; init; } = [];

    /// <summary>What closes a span.</summary>
    public Piece[] End { get; init; } = [];

    public bool IsWords => Kind == InlineKind.Words;

    public bool IsSpan => Kind == InlineKind.Opening;

    public string Text => Pieces is [TextPiece only] ? only.Text : string.Concat(Pieces.OfType<TextPiece>().Select(p => p.Text));

    public static Item Of(Piece piece) =>
        new(piece.Kind, [piece])
        {
            Format = (piece as TextPiece)?.Format,
            Bracket = piece is WrapperEdge edge ? new Bracket(BracketKind.Wrapper, edge.Wrapper) : Ranges.BracketOf(piece),
        };

    public IEnumerable<Piece> AllPieces() => Pieces.Concat(Inside.SelectMany(item => item.AllPieces())).Concat(End);
}
