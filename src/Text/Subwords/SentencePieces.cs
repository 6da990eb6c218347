using MtPrep.Text.Tokens;

namespace MtPrep.Text.Subwords;

/// <summary>The pieces of a sentence, and those that each token overlaps. With no model, its tokens are its pieces.</summary>
internal sealed class SentencePieces
{
    /// <summary>By token, the first of its pieces and the one after its last.</summary>
    private readonly (int Start, int End)[] _ranges;

    private readonly Sentence _sentence;

    public SentencePieces(Sentence sentence, PieceModel? model)
    {
        _sentence = sentence;
        Pieces = model?.Encode(sentence.Text)
            ?? [.. sentence.Forms.Zip(sentence.Tokens, (form, token) => new Piece(form, token))];
        _ranges = new (int, int)[sentence.Length];
        int start = 0;
        int end = 0;
        foreach ((int index, Token token) in sentence.Tokens.Index())
        {
            while (start < Pieces.Count && Pieces[start].Origin.End <= token.Start)
            {
                start++;
            }

            while (end < Pieces.Count && Pieces[end].Origin.Start < token.End)
            {
                end++;
            }

            _ranges[index] = (start, end);
        }
    }

    public List<Piece> Pieces { get; }

    /// <summary>The first piece that overlaps a token, and the one after the last. Normalisation may leave it none.</summary>
    public (int Start, int End) Of(int token) => _ranges[token];

    public int CountOf(int token) => _ranges[token].End - _ranges[token].Start;

    /// <summary>For each token, how many pieces start in it.</summary>
    public int[] CountsByToken() =>
        [.. _ranges.Select((range, token) => range.End - Math.Max(range.Start, token > 0 ? _ranges[token - 1].End : 0))];

    /// <summary>Where each piece starts and ends in code points.</summary>
    public IEnumerable<(int Start, int End)> CodePointOffsets() =>
        _sentence.CodePointOffsets(Pieces.Select(piece => piece.Origin));
}
