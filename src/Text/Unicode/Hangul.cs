namespace MtPrep.Text.Unicode;

/// <summary>
/// Korean syllables have no table: syllable = U+AC00 + (leading · 21 + vowel) · 28 + trailing, where trailing 0 is none.
/// </summary>
internal static class Hangul
{
    private const int FirstSyllable = 0xAC00;
    private const int FirstLeading = 0x1100;
    private const int FirstVowel = 0x1161;
    private const int NoTrailing = 0x11A7;
    private const int Leadings = 19;
    private const int Vowels = 21;
    private const int Trailings = 28;

    /// <summary>The two parts of a syllable, of which the first may be one again; null for any other character.</summary>
    public static int[]? Split(int code)
    {
        if (!IsSyllable(code))
        {
            return null;
        }

        (int start, int trailing) = Math.DivRem(code - FirstSyllable, Trailings);
        return trailing > 0
            ? [code - trailing, NoTrailing + trailing]
            : [FirstLeading + (start / Vowels), FirstVowel + (start % Vowels)];
    }

    /// <summary>The inverse of <see cref="Split"/>.</summary>
    public static int? Join(int first, int second)
    {
        if (first is >= FirstLeading and < FirstLeading + Leadings && second is >= FirstVowel and < FirstVowel + Vowels)
        {
            return FirstSyllable + ((((first - FirstLeading) * Vowels) + second - FirstVowel) * Trailings);
        }

        bool lacksTrailing = IsSyllable(first) && (first - FirstSyllable) % Trailings == 0;
        return lacksTrailing && second is > NoTrailing and < NoTrailing + Trailings ? first + second - NoTrailing : null;
    }

    private static bool IsSyllable(int code) => code is >= FirstSyllable and < FirstSyllable + (Leadings * Vowels * Trailings);
}
