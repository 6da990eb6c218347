using System.Globalization;
using System.Text;
using MtPrep.Text.Tokens;

namespace MtPrep.Transfer.Placing;

internal enum CharacterKind
{
    Letter,
    Capital,
    Digit,
    Symbol,
}

/// <summary>The places inside a token where a reader would accept a tag.</summary>
internal static class Seams
{
    public static CharacterKind KindOf(Rune rune) =>
        rune switch
        {
            _ when Rune.IsUpper(rune) => CharacterKind.Capital,
            _ when Rune.IsLetter(rune) => CharacterKind.Letter,
            _ when Rune.IsNumber(rune) => CharacterKind.Digit,
            _ => CharacterKind.Symbol,
        };

    /// <summary>Where the kind of character changes, as in <c>CO|2|-|Preis</c>, except after a word's first capital.</summary>
    public static IEnumerable<int> In(string token)
    {
        CharacterKind before = KindOf(Characters.At(token, 0));
        foreach (int offset in InnerBoundaries(token))
        {
            CharacterKind after = KindOf(Characters.At(token, offset));
            if (after != before && (before, after) != (CharacterKind.Capital, CharacterKind.Letter))
            {
                yield return offset;
            }

            before = after;
        }
    }

    /// <summary>
    /// The place in <paramref name="translation"/> that answers to a <paramref name="cut"/> in <paramref name="token"/>, if they
    /// start alike, end alike, or are codes of one length.
    /// </summary>
    public static int? Mirror(string token, int cut, string translation)
    {
        bool areLikeCodes = translation.Length == token.Length && IsCode(token) && IsCode(translation);
        int? mirrored = null;
        if (areLikeCodes || translation.AsSpan().StartsWith(token.AsSpan(0, cut)))
        {
            mirrored = cut;
        }
        else if (translation.AsSpan().EndsWith(token.AsSpan(cut)))
        {
            mirrored = translation.Length - (token.Length - cut);
        }

        return mirrored is int offset && InnerBoundaries(translation).Contains(offset) ? offset : null;
    }

    private static bool IsCode(string token) => token.All(c => char.IsUpper(c) || char.IsDigit(c));

    /// <summary>Between whole characters, so that no accent is parted from its letter.</summary>
    private static IEnumerable<int> InnerBoundaries(string token) => StringInfo.ParseCombiningCharacters(token).Skip(1);
}
