using MtPrep.Documents.Content;

namespace MtPrep.Documents.Html;

/// <summary>A range of the source that is translated as one paragraph. It may lie within a code of another passage.</summary>
/// <param name="Pieces">They cover the range, in order.</param>
/// <param name="Write">Gives the source for a translation's pieces, in which each code has its markup.</param>
internal sealed record Passage(Piece[] Pieces, Func<List<Piece>, string> Write)
{
    public int Start { get; init; } = Pieces[0].Start;

    public int End { get; init; } = Pieces[^1].End;

    /// <summary>A code's id is its place among the pieces.</summary>
    public Inline[] Content() =>
    [
        .. Pieces.Select((piece, id) => piece switch
        {
            { IsWords: true } => Inline.Words(piece.Text),
            { IsBoundary: true } => Inline.Code(InlineKind.Boundary, id),
            { Kind: InlineKind.Kept } => Inline.Code(InlineKind.Kept, id, piece.Text),
            _ => Inline.Code(piece.Kind, id),
        }),
    ];

    /// <summary>A link that has been placed in another is moved to just after it.</summary>
    public List<Piece> PiecesOf(Inline[] translation)
    {
        List<Piece> pieces = [];
        List<Piece> waiting = [];
        int? openLink = null;
        foreach (Piece piece in translation.SelectMany((_, index) => PiecesAt(translation, index)))
        {
            bool mustWait = openLink is not null && piece is { IsLink: true, Kind: InlineKind.Kept or InlineKind.Point };
            (mustWait ? waiting : pieces).Add(piece);
            if (piece is { IsLink: true, IsFixed: false, Kind: InlineKind.Opening })
            {
                openLink ??= piece.Start;
            }
            else if (piece.Kind == InlineKind.Closing && piece.OpenedAt == openLink)
            {
                openLink = null;
                pieces.AddRange(waiting);
                waiting.Clear();
            }
        }

        return pieces;
    }

    /// <summary>Translation takes a line break for white space. Here it gets back the white space that followed it.</summary>
    private IEnumerable<Piece> PiecesAt(Inline[] translation, int index)
    {
        Inline inline = translation[index];
        if (inline.IsWords)
        {
            return [Piece.Words(inline.Text)];
        }

        bool isFollowedClosely =
            index + 1 < translation.Length && !char.IsWhiteSpace(translation[index + 1].Text.FirstOrDefault());
        return inline.Kind == InlineKind.LineBreak && isFollowedClosely
            && Pieces.AsSpan(inline.Id + 1) is [{ IsWords: true, Text: var words }, ..]
            ? [Pieces[inline.Id], Piece.Words(words[..^words.TrimStart().Length])]
            : [Pieces[inline.Id]];
    }
}
