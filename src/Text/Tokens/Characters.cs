using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace MtPrep.Text.Tokens;

/// <summary>The classes of character that every command agrees on.</summary>
internal static class Characters
{
    private const char SoftHyphen = '\u00AD';
    private const char ZeroWidthNonJoiner = '\u200C';
    private const char ZeroWidthJoiner = '\u200D';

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

    /// <summary>A letter or digit of a script that puts spaces between words.</summary>
    public static bool StartsWord(Rune rune) => (Rune.IsLetterOrDigit(rune) && !IsUnspaced(rune)) || rune.Value == '_';

    /// <summary>A character of a script that puts no spaces between words.</summary>
    public static bool IsUnspaced(Rune rune) =>
        rune.Value is (>= 0x0E00 and <= 0x0EFF) // Thai, Lao
            or (>= 0x1000 and <= 0x109F) // Myanmar
            or (>= 0x1780 and <= 0x17FF) // Khmer
            or (>= 0x3005 and <= 0x30FF) // kana
            or (>= 0x3400 and <= 0x9FFF) // Han
            or (>= 0xF900 and <= 0xFAFF) // Han compatibility forms
            or (>= 0x20000 and <= 0x3FFFF); // Han extensions

    /// <summary>Whether a token is one letter of such a script, with its marks.</summary>
    public static bool IsUnspacedLetter(ReadOnlySpan<char> token)
    {
        Rune letter = At(token, 0);
        if (!IsUnspaced(letter) || !Rune.IsLetter(letter))
        {
            return false;
        }

        foreach (Rune rune in token[letter.Utf16SequenceLength..].EnumerateRunes())
        {
            if (!IsMark(rune))
            {
                return false;
            }
        }

        return true;
    }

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

    /// <summary>The form under which spellings are the same word: composed, lower case, with one apostrophe.</summary>
    public static string Fold(string word) => Compose(word).ToLowerInvariant().Replace('’', '\'');

    public static string Compose(string word) => Normalize(word, NormalizationForm.FormC, firstAffected: '\u0300');

    public static string Decompose(string word) => Normalize(word, NormalizationForm.FormD, firstAffected: '\u00C0');

    /// <summary>The quick way out for most characters: no space lies in this range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlainAscii(char c) => c is > ' ' and < '\u0085';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAsciiSeparator(char c) => c is >= '\u001C' and <= '\u001F';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsCombining(UnicodeCategory category) =>
        category is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.EnclosingMark;

    /// <summary>A character of a script that puts no spaces between words, or one of its wide punctuation marks.</summary>
    public static bool IsUnspacedOrFullWidth(Rune rune) =>
        IsUnspaced(rune) || (rune.Value is (>= 0x3001 and <= 0x3004) or (>= 0xFF01 and <= 0xFF65) && Rune.IsPunctuation(rune));

    private static string Normalize(string word, NormalizationForm form, char firstAffected)
    {
        try
        {
            return word.AsSpan().ContainsAnyInRange(firstAffected, char.MaxValue) ? word.Normalize(form) : word;
        }
        catch (ArgumentException)
        {
            // Lone surrogates and non-characters have no normal form, and stay as they are.
            return word;
        }
    }
}
