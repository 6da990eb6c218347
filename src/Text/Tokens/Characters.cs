using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using MtPrep.Text.Unicode;

namespace MtPrep.Text.Tokens;

/// <summary>The classes of character that every command agrees on.</summary>
internal static class Characters
{
    private const char SoftHyphen = '\u00AD';
    private const char ZeroWidthNonJoiner = '\u200C';
    private const char ZeroWidthJoiner = '\u200D';

    /// <summary>All that <see cref="IsSpace"/> takes but U+0020.</summary>
    public static SearchValues<char> UnusualSpaces { get; } = SearchValues.Create(
        "\t\n\v\f\r\u001C\u001D\u001E\u001F\u0085\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008"
        + "\u2009\u200A\u2028\u2029\u202F\u205F\u3000");

    /// <summary>Unicode white space and the four ASCII separators: what Python's <c>str.split</c> splits on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSpace(char c) => !IsPlainAscii(c) && (char.IsWhiteSpace(c) || IsAsciiSeparator(c));

    public static bool IsApostrophe(char c) => c is '\'' or '’';

    /// <summary>The character at <paramref name="index"/>, or U+FFFD for half a surrogate pair.</summary>
    public static Rune At(ReadOnlySpan<char> text, int index)
    {
        Rune.DecodeFromUtf16(text[index..], out Rune rune, out _);
        return rune;
    }

    /// <summary>A letter of a script that puts no spaces between words.</summary>
    public static bool IsUnspaced(Rune rune) => WordClasses.Of(rune) == WordClass.Unspaced;

    /// <summary>Whether a token is one letter of such a script, with its marks.</summary>
    public static bool IsUnspacedLetter(string token) => IsUnspaced(At(token, 0)) && Graphemes.IsOne(token);

    /// <summary>Such a letter, or the punctuation that goes with it.</summary>
    public static bool IsUnspacedOrFullWidth(Rune rune) =>
        IsUnspaced(rune) || (rune.Value is (>= 0x3001 and <= 0x30FF) or (>= 0xFF01 and <= 0xFF65) && Rune.IsPunctuation(rune));

    public static bool IsHan(char c) => c is (>= '\u3400' and <= '\u9FFF') or (>= '\uF900' and <= '\uFAFF');

    /// <summary>A rough number for a letter's script: Han, hiragana, katakana, or else its block of 128 characters.</summary>
    public static uint ScriptOf(char letter) =>
        letter switch
        {
            _ when IsHan(letter) => '一',
            >= 'ぁ' and <= 'ゟ' => 'ぁ',
            >= 'ァ' and <= 'ヿ' => 'ァ',
            _ => letter / 128u,
        };

    /// <summary>An accent, a joiner or a soft hyphen: it belongs to the character before it.</summary>
    public static bool IsMark(Rune rune) =>
        rune.Value is SoftHyphen or ZeroWidthNonJoiner or ZeroWidthJoiner || IsCombining(Rune.GetUnicodeCategory(rune));

    /// <summary>The quick way out for most characters: no space lies in this range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlainAscii(char c) => c is > ' ' and < '\u0085';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAsciiSeparator(char c) => c is >= '\u001C' and <= '\u001F';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsCombining(UnicodeCategory category) =>
        category is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.EnclosingMark;
}
