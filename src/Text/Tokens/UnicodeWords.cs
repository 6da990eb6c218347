using System.Runtime.CompilerServices;
using System.Text;
using MtPrep.Text.Unicode;
using static MtPrep.Text.Unicode.WordClass;

namespace MtPrep.Text.Tokens;

/// <summary>
/// Words by UAX 29, with these departures: a hyphen or full stop joins any two parts, a colon only digits, and a semicolon
/// nothing. Katakana comes as characters, like the rest of Japanese. <see cref="Tokenizer"/> sees to apostrophes.
/// </summary>
internal readonly struct UnicodeWords : IWordRules
{
    private const char NarrowNoBreakSpace = '\u202F';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool StartsWord(Rune rune) =>
        WordClasses.Of(rune) is Letter or HebrewLetter or Digit or Connector && rune.Value != NarrowNoBreakSpace;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMark(Rune rune) => WordClasses.Of(rune) is Mark or Stacker;

    public static bool JoinsWord(ReadOnlySpan<char> text, int position)
    {
        bool IsBetween(ReadOnlySpan<char> text, WordClass kind) =>
            Plain(ClassBefore(text, position)) == kind && Plain(ClassAfter(text, position)) == kind;

        return text[position] switch
        {
            '-' or '‐' or '‑' or '.' => position + 1 < text.Length && StartsWord(Characters.At(text, position + 1)),
            ':' or '：' => IsBetween(text, Digit),
            ';' or '；' or '’' => false,

            // Rules WB7a to WB7c: Hebrew's geresh and gershayim, as they are typed.
            '\'' => ClassBefore(text, position) == HebrewLetter,
            '"' => ClassBefore(text, position) == HebrewLetter && ClassAfter(text, position) == HebrewLetter,

            // Rules WB6, WB7, WB11 and WB12.
            _ => WordClasses.Of(Characters.At(text, position)) switch
            {
                BetweenLetters => IsBetween(text, Letter),
                BetweenDigits => IsBetween(text, Digit),
                BetweenEither => IsBetween(text, Letter) || IsBetween(text, Digit),
                _ => false,
            },
        };
    }

    /// <summary>
    /// A URL may hold letters of any script, but not their punctuation. Where a script has no spaces, its text is part of the URL
    /// only from the start of a name, as in <c>/wiki/京都</c>.
    /// </summary>
    public static bool EndsUrl(ReadOnlySpan<char> url, int position)
    {
        if (char.IsAscii(url[position]) || char.IsLowSurrogate(url[position]))
        {
            return url[position] is '<' or '>' or '"';
        }

        Rune rune = Characters.At(url, position);
        return WordClasses.Of(rune) == Unspaced
            ? ClassBefore(url, position) != Unspaced && url[position - 1] is not ('/' or '=' or '#' or '_' or '(' or ':')
            : (Rune.IsPunctuation(rune) || Rune.IsSymbol(rune)) && url[position] is not ('’' or '–' or '·');
    }

    private static WordClass Plain(WordClass kind) => kind == HebrewLetter ? Letter : kind;

    /// <summary>Rule WB4: marks are looked past.</summary>
    private static WordClass ClassBefore(ReadOnlySpan<char> text, int position)
    {
        Rune rune;
        do
        {
            Rune.DecodeLastFromUtf16(text[..position], out rune, out int length);
            position -= length;
        }
        while (IsMark(rune));
        return WordClasses.Of(rune);
    }

    private static WordClass ClassAfter(ReadOnlySpan<char> text, int position)
    {
        Rune rune = Characters.At(text, position);
        do
        {
            position += rune.Utf16SequenceLength;
            rune = Characters.At(text, position);
        }
        while (IsMark(rune));
        return WordClasses.Of(rune);
    }
}
