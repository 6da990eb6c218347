using MtPrep.Alignment.Decoding;

namespace MtPrep;

/// <summary>The links of one pair, between the pieces of SentencePiece models.</summary>
public sealed class PieceAlignment
{
    internal PieceAlignment(LinkedPieces linked)
    {
        SourcePieces = [.. linked.Source.Pieces.Select(piece => piece.Text)];
        TargetPieces = [.. linked.Target.Pieces.Select(piece => piece.Text)];
        Links = WordLink.AllOf(linked.Alignment);
        Score = linked.Alignment.Score;
    }

    /// <summary>The pieces of the source as <c>spm_encode</c> prints them, or its tokens if it has no model.</summary>
    public IReadOnlyList<string> SourcePieces { get; }

    /// <summary>The same for the target.</summary>
    public IReadOnlyList<string> TargetPieces { get; }

    /// <summary>
    /// The links in order, by the indices of pieces. Two pieces are linked if tokens that they overlap are. A pair that would
    /// have over a million links has none.
    /// </summary>
    public IReadOnlyList<WordLink> Links { get; }

    /// <summary>The pair's <see cref="WordAlignment.Score"/>, which pieces do not change.</summary>
    public double Score { get; }

    /// <summary>The links as <c>i-j</c>, as Marian's guided alignment reads them.</summary>
    public override string ToString() => WordLink.Join(Links);
}
