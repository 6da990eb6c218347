using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace MtPrep.Corpora.Input;

/// <summary>
/// Judges whether bytes are Western text in Windows-1252. Nearly any bytes are valid in it, so only their runs can tell: Western
/// words have few accents in a row, and no symbols among them.
/// </summary>
internal static class WesternText
{
    /// <summary>As in Icelandic <c>þýðing</c>, with one to spare.</summary>
    private const int MostAccentsInARow = 4;

    private static readonly byte[] Punctuation = Encodings.Western.GetBytes("…‘’“”„•–—™©®€«»¡¿´·\u00A0\u00AD");

    /// <summary>The five bytes with no character, and ƒ, with which katakana starts in Shift JIS.</summary>
    private static ReadOnlySpan<byte> Undefined => [0x81, 0x8D, 0x8F, 0x90, 0x9D, 0x83];

    /// <summary>The index of a sequence of UTF-8 that Western text would not have by chance, or −1.</summary>
    public static int FindUtf8(ReadOnlySpan<byte> bytes)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] >= 0xC2
                && Rune.DecodeFromUtf8(bytes[i..], out _, out int length) == OperationStatus.Done
                && (bytes[i] is 0xC2 or 0xC3 or 0xE2 || bytes.Slice(i + 1, length - 1).IndexOfAnyExcept(Punctuation) >= 0))
            {
                return i;
            }
        }

        return -1;
    }

    public static bool IsUtf8Line(ReadOnlySpan<byte> bytes, int index)
    {
        int start = bytes[..index].LastIndexOf((byte)'\n') + 1;
        int length = bytes[start..].IndexOf((byte)'\n');
        return Utf8.IsValid(length < 0 ? bytes[start..] : bytes.Slice(start, length));
    }

    /// <summary>Whether a file's first byte beyond ASCII is rather damage than a letter: ÿ is all but unused.</summary>
    public static bool IsStray(byte code) => code == 0xFF;

    /// <summary>The index of a run of bytes that Western text would not have, or −1.</summary>
    public static int FindOtherText(ReadOnlySpan<byte> bytes)
    {
        for (int start = 0, end = 0; start < bytes.Length; start = ++end)
        {
            while (end < bytes.Length && bytes[end] > 0x7F)
            {
                end++;
            }

            // The word may go on beyond the bytes at hand.
            char before = start > 0 ? (char)bytes[start - 1] : ' ';
            char after = end < bytes.Length ? (char)bytes[end] : 'A';
            if (end > start && !IsLikely(bytes[start..end], before, after))
            {
                return start;
            }
        }

        return -1;
    }

    private static bool IsLikely(ReadOnlySpan<byte> run, char before, char after)
    {
        bool isInsideWord = char.IsAsciiLetter(before) && char.IsAsciiLetterLower(after);
        if (run.ContainsAny(Undefined)
            || FindUtf8(run) >= 0
            || (char.IsAsciiLetterLower(before) && IsDosOrMacAccent(run[0]))
            || (isInsideWord && run is [var only] && IsPolishLetter(only)))
        {
            return false;
        }

        ReadOnlySpan<byte> core = run.Trim(Punctuation);
        bool touchesLetter = char.IsAsciiLetter(before) || char.IsAsciiLetter(after);
        return core.Length <= 1 || !core.ContainsAnyExcept(core[0]) || IsLikelyCore(core, touchesLetter);
    }

    /// <summary>A few symbols, as in <c>±½</c>, or the accented parts of words, as in <c>ção</c> and <c>é…à</c>.</summary>
    private static bool IsLikelyCore(ReadOnlySpan<byte> core, bool touchesLetter)
    {
        int letters = 0;
        int symbols = 0;
        bool hasLateCapital = false;
        for (int i = 0; i < core.Length; i++)
        {
            letters += IsLetter(core[i]) ? 1 : 0;
            symbols += IsLetter(core[i]) || Punctuation.Contains(core[i]) ? 0 : 1;
            hasLateCapital |= i > 0 && IsSmall(core[i - 1]) && IsLetter(core[i]) && !IsSmall(core[i]);
        }

        if (letters == 0 || symbols > 0)
        {
            return letters == 0 && symbols <= 3;
        }

        // A word of accents alone is as short as çà or þú.
        return !hasLateCapital && (touchesLetter ? letters <= MostAccentsInARow : letters <= 2 && IsSmall(core[^1]));
    }

    private static bool IsLetter(byte code) =>
        code is >= 0xC0 and not (0xD7 or 0xF7) or 0x8A or 0x8C or 0x8E or 0x9A or 0x9C or 0x9E;

    private static bool IsSmall(byte code) => IsLetter(code) && code is >= 0xDF or 0x9A or 0x9C or 0x9E;

    private static bool IsDosOrMacAccent(byte code) => code is 0x82 or 0x87 or 0x88 or 0x8A or 0x8E;

    /// <summary>ą, ł and ż of Windows-1250 and Latin-2, which would be ¹, ±, ³ and ¿.</summary>
    private static bool IsPolishLetter(byte code) => code is 0xB9 or 0xB1 or 0xB3 or 0xBF;
}
