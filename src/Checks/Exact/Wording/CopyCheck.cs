using System.Numerics;
using System.Text.RegularExpressions;
using MtPrep.Checks.Findings;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Exact.Wording;

/// <summary>
/// Finds a target that is its source again. Only ordinary words count, as names, code and short labels may stay as they are.
/// </summary>
internal static partial class CopyCheck
{
    /// <summary>With fewer words than this, a text must look like a sentence.</summary>
    private const int LongText = 8;

    private const int LeastWords = 4;

    /// <summary>Of this many ordinary words, one may differ.</summary>
    private const int WordsPerChange = 12;

    private static readonly EqualityComparer<Word> SameWord = EqualityComparer<Word>.Create((a, b) => a.Hash == b.Hash);

    public static Finding? Of(Words source, Words target)
    {
        if (source.All.Length < LeastWords || target.All.Length < LeastWords || !SharesHalf(source, target))
        {
            return null;
        }

        bool isExact = source.All.SequenceEqual(target.All, SameWord);
        return (isExact ? IsProse(source.Text) : IsNearCopy(source.Text, target.Text))
            ? new Finding(
                FindingKind.Untranslated,
                Side.Target,
                new Token(0, target.Text.Length),
                isExact ? "The target is a copy of the source." : "The target is nearly a copy of the source."
            )
            : null;
    }

    /// <summary>A quick test that few translations pass: a Bloom filter has about half of the source's words.</summary>
    private static bool SharesHalf(Words source, Words target)
    {
        Span<ulong> filter = stackalloc ulong[64];
        foreach (Word word in target.All)
        {
            filter[(int)(word.Hash >> 8) & 63] |= BitsOf(word);
        }

        int shared = 0;
        foreach (Word word in source.All)
        {
            shared += (filter[(int)(word.Hash >> 8) & 63] & BitsOf(word)) == BitsOf(word) ? 1 : 0;
        }

        return shared >= LeastWords && 5 * shared >= 2 * source.All.Length;
    }

    private static ulong BitsOf(Word word) => BitOperations.RotateLeft(1UL, (int)word.Hash) | (1UL << (int)(word.Hash >> 42));

    private static bool IsProse(string text)
    {
        int ordinary = OrdinaryWordsIn(text).Length;
        bool isSentence = SentenceEnd().IsMatch(text);
        if (!isSentence && Command().IsMatch(text))
        {
            return false;
        }

        return Tokenizer.Fields(text).Length >= LongText ? ordinary >= (isSentence ? 1 : 2) : ordinary >= (isSentence ? 4 : 5);
    }

    /// <summary>Tools translate the titles that cross-references quote, and the word before their number.</summary>
    private static bool IsNearCopy(string source, string target)
    {
        string[] before = OrdinaryWordsIn(Quotation().Replace(source, " "));
        string[] after = OrdinaryWordsIn(Quotation().Replace(target, " "));
        int changed = Math.Max(before.Except(after).Count(), after.Except(before).Count());
        return before.Length >= 5 && changed <= before.Length / WordsPerChange && IsProse(source);
    }

    /// <summary>In a text that is all in capitals, they mark no names.</summary>
    private static string[] OrdinaryWordsIn(string text) =>
        [.. OrdinaryWord().Matches(text.Any(char.IsLower) ? text : text.ToLowerInvariant()).Select(word => word.Value)];

    /// <summary>A word with no capital, outside any path or identifier, or some letters of an unspaced script.</summary>
    [GeneratedRegex(
        """[\u0E00-\u109F\u1780-\u17FF]{4}|[\u3040-\u30FF\u3400-\u9FFF]{2}|(?<=^|[\s(“‘«„"¿¡]|\p{L}['’]|\w>)"""
            + """(?>[\p{Ll}\p{Lo}][\p{Ll}\p{Lo}\p{M}]+)(?=['’]\p{L}|</|[\p{P}-[_/\\@(\[-]]{0,4}(?:\s|$))"""
    )]
    private static partial Regex OrdinaryWord();

    [GeneratedRegex("""[^.][.!?:。！？।؟][\s"'’”»)]{0,4}$""", RegexOptions.RightToLeft)]
    private static partial Regex SentenceEnd();

    /// <summary>It starts with a prompt, or with a small letter and then has an option, a path or an operator.</summary>
    [GeneratedRegex(@"^\s*(?:[$#] |[a-z./~\[-].*?(?:[\s\[]--?[a-z]|\s[.~]{0,2}/\w|[|=;{_]|&&|[a-z]-[a-z]+ ))")]
    private static partial Regex Command();

    [GeneratedRegex("“[^“”]*”|«[^«»]*»|„[^„“”]*[“”]|「[^「」]*」|\"[^\"]*\"")]
    private static partial Regex Quotation();
}
