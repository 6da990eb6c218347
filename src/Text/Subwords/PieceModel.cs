using System.Text;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Subwords;

/// <summary>A piece as <c>spm_encode</c> prints it, and the part of the line that it stands for, maybe with others.</summary>
internal readonly record struct Piece(string Text, Token Origin, bool IsUnknown = false);

/// <summary>A SentencePiece model (Kudo and Richardson 2018). Any number of threads may use one.</summary>
internal sealed class PieceModel(PieceVocabulary vocabulary, PieceNormalizer normalizer, IPieceSplitter splitter)
{
    public PieceVocabulary Vocabulary => vocabulary;

    public List<Piece> Encode(string line)
    {
        NormalizedText normalized = normalizer.Normalize(line);
        List<PieceMatch> matches = splitter.Split(normalized.Text);
        var pieces = new List<Piece>(matches.Count);
        for (int next = 0; next < matches.Count; next++)
        {
            (int start, int end, int id) = matches[next];
            if (id != Trie.None)
            {
                pieces.Add(new Piece(vocabulary.Entries[id].Text, normalized.OriginOf(start, end)));
            }
            else if (vocabulary.FallsBackToBytes)
            {
                pieces.AddRange(BytesOf(normalized.Text[start..end].ToString(), normalized.OriginOf(start, end)));
            }
            else
            {
                // A run of unknown characters is one piece.
                while (next + 1 < matches.Count && matches[next + 1].Id == Trie.None)
                {
                    end = matches[++next].End;
                }

                pieces.Add(new Piece(normalized.Text[start..end].ToString(), normalized.OriginOf(start, end), IsUnknown: true));
            }
        }

        return pieces;
    }

    public int Count(string line) => Encode(line).Count;

    private static IEnumerable<Piece> BytesOf(string character, Token origin) =>
        Encoding.UTF8.GetBytes(character).Select(value => new Piece(PieceVocabulary.NameOf(value), origin));
}
