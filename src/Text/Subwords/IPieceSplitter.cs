using MtPrep.Text.Tokens;

namespace MtPrep.Text.Subwords;

/// <summary>A stretch of normalised text and its id. An unknown character has <see cref="Trie.None"/>.</summary>
internal readonly record struct PieceMatch(int Start, int End, int Id);

/// <summary>Divides normalised text into pieces. Any number of threads may use one.</summary>
internal interface IPieceSplitter
{
    List<PieceMatch> Split(ReadOnlySpan<char> text);
}
