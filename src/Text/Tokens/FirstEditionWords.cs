using System.Text;
using MtPrep.Text.Unicode;

namespace MtPrep.Text.Tokens;

/// <summary>The words of format version 1. Its models rest on them, so nothing here may change.</summary>
internal readonly struct FirstEditionWords : IWordRules
{
    public static string Fold(string word) => NormalForms.Compose(word).ToLowerInvariant().Replace('’', '\'');

    public static bool StartsWord(Rune rune) => (Rune.IsLetterOrDigit(rune) && !IsUnspaced(rune)) || rune.Value == '_';

    public static bool IsMark(Rune rune) => Characters.IsMark(rune);

    public static bool JoinsWord(ReadOnlySpan<char> text, int position) => text[position..] switch
    {
        ['-' or '‑' or '.', _, ..] => StartsWord(Characters.At(text, position + 1)),
        [',' or ':', char next, ..] => char.IsAsciiDigit(text[position - 1]) && char.IsAsciiDigit(next),
        _ => false,
    };

    public static bool EndsUrl(ReadOnlySpan<char> url, int position) => url[position] is '<' or '>' or '"' or '»';

    private static bool IsUnspaced(Rune rune) =>
        rune.Value is (>= 0x0E00 and <= 0x0EFF) // Thai, Lao
            or (>= 0x1000 and <= 0x109F) // Myanmar
            or (>= 0x1780 and <= 0x17FF) // Khmer
            or (>= 0x3005 and <= 0x30FF) // kana
            or (>= 0x3400 and <= 0x9FFF) // Han
            or (>= 0xF900 and <= 0xFAFF) // Han compatibility forms
            or (>= 0x20000 and <= 0x3FFFF); // Han extensions
}
