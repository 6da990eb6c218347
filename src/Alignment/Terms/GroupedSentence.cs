using MtPrep.Alignment.Words;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Terms;

/// <summary>A sentence as an aligner's words, each of which is one token or else a group of unspaced characters.</summary>
internal sealed class GroupedSentence
{
    /// <summary>Null if each word is one token.</summary>
    private readonly int[]? _starts;

    public GroupedSentence(Sentence sentence, WordInventory inventory)
    {
        Sentence = sentence;
        _starts = inventory.Groups.All.Count == 0 ? null : inventory.StartsOfWords(sentence.Words);
        Words = _starts is null ? sentence.Words : WordInventory.Join(sentence.Words, _starts);
    }

    public Sentence Sentence { get; }

    /// <summary>Folded.</summary>
    public string[] Words { get; }

    public int Length => Words.Length;

    /// <summary>A word's first token. That of the word after the last is the number of tokens.</summary>
    public int StartOf(int word) => _starts?[word] ?? word;

    /// <summary>The word that starts at a token, or a negative number if the token is inside one.</summary>
    public int WordStartingAt(int token) => _starts is null ? token : Array.BinarySearch(_starts, token);

    public bool HasCapital(int word) => char.IsUpper(Sentence.Forms[StartOf(word)], 0);

    /// <summary>Whether a capital may be due to its place: at the start, or after a stop, a number or an opening mark.</summary>
    public bool IsFirst(int word) => word == 0 || !(char.IsLetter(Words[word - 1][^1]) || Words[word - 1][^1] is ',' or '\'');
}
