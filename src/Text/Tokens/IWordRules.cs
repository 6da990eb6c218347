using System.Text;

namespace MtPrep.Text.Tokens;

/// <summary>The part of tokenising that differs between the <see cref="Edition"/>s.</summary>
internal interface IWordRules
{
    /// <summary>A letter or digit of a script that puts spaces between words.</summary>
    static abstract bool StartsWord(Rune rune);

    /// <summary>Whether a character belongs to the one before it.</summary>
    static abstract bool IsMark(Rune rune);

    /// <summary>Whether the punctuation at a position, which follows part of a word, is inside that word.</summary>
    static abstract bool JoinsWord(ReadOnlySpan<char> text, int position);

    static abstract bool EndsUrl(ReadOnlySpan<char> url, int position);
}
