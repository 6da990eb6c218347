using System.Globalization;
using System.Text;
using MtPrep.Text.Tokens;

namespace MtPrep.Documents.Layout;

/// <summary>From the worst place for a break to the best.</summary>
internal enum GapKind
{
    /// <summary>Between two letters of a script such as Thai, whose words only a dictionary could tell.</summary>
    Forced,

    /// <summary>Between two characters of Chinese or Japanese, where print breaks its lines too.</summary>
    Characters,
    Words,
    Punctuation,
}

/// <summary>A place where a line may be broken, with the white space that goes if it is.</summary>
internal readonly record struct Gap(int Start, int End, GapKind Kind)
{
    private const string NoBreakSpaces = "\u00A0\u2007\u202F";
    private const string SpacedInFrench = "!?:;»";

    /// <summary>Small kana, signs of length or repetition, and the vowels of Thai and Lao that follow their consonant.</summary>
    private const string NeverFirst = "ぁぃぅぇぉっゃゅょァィゥェォッャュョー々・ะาๆະາໆ";

    /// <summary>The vowels of Thai and Lao that are written before their consonant.</summary>
    private const string NeverLast = "เแโใไເແໂໃໄ";

    /// <summary>In order. Each has something to read on both sides.</summary>
    public static IEnumerable<Gap> In(string text)
    {
        int start = SkipSpace(text, 0);
        while (start < text.Length)
        {
            int end = Graphemes.EndOf(text, start);
            int next = SkipSpace(text, end);
            Rune before = Characters.At(text, start);
            if (next < text.Length && KindOf(before, text.AsSpan(end..next), Characters.At(text, next)) is { } kind)
            {
                yield return new Gap(end, next, kind);
            }

            start = next;
        }
    }

    /// <summary>What stood between two lines before the text was broken there.</summary>
    public static string Between(ReadOnlySpan<char> line, ReadOnlySpan<char> next)
    {
        static bool NeedsNoSpace(Rune rune) => Columns.IsWide(rune) && Characters.IsUnspacedOrFullWidth(rune);

        Rune.DecodeLastFromUtf16(line, out Rune last, out _);
        return NeedsNoSpace(last) && NeedsNoSpace(Characters.At(next, 0)) ? "" : " ";
    }

    private static int SkipSpace(string text, int start) => text.Length - text.AsSpan(start).TrimStart().Length;

    private static GapKind? KindOf(Rune before, ReadOnlySpan<char> space, Rune after)
    {
        if (!space.IsEmpty)
        {
            bool binds = !space.ContainsAnyExcept(NoBreakSpaces) || before.Value == '«' || IsAmong(SpacedInFrench, after);
            return binds ? null : EndsPhrase(before) ? GapKind.Punctuation : GapKind.Words;
        }

        bool isUnspaced = Characters.IsUnspacedOrFullWidth(before) || Characters.IsUnspacedOrFullWidth(after);
        if (!isUnspaced || Opens(before) || EndsPhrase(after) || IsAmong(NeverFirst, after))
        {
            return null;
        }

        // In Japanese, hiragana end a word.
        return EndsPhrase(before) ? GapKind.Punctuation
            : IsHiragana(before) && !IsHiragana(after) ? GapKind.Words
            : Columns.IsWide(before) || Columns.IsWide(after) ? GapKind.Characters
            : GapKind.Forced;
    }

    private static bool Opens(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.OpenPunctuation or UnicodeCategory.InitialQuotePunctuation
        || IsAmong(NeverLast, rune);

    private static bool EndsPhrase(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.ClosePunctuation or UnicodeCategory.FinalQuotePunctuation
        || (Rune.IsPunctuation(rune) && (rune.Value is '–' or '—' || Punctuation.Trails(rune.ToString())));

    private static bool IsHiragana(Rune rune) => rune.Value is >= 'ぁ' and <= 'ゟ';

    private static bool IsAmong(string characters, Rune rune) => rune.IsBmp && characters.Contains((char)rune.Value);
}
