using System.Text.RegularExpressions;

namespace MtPrep.Checks.Exact.Numbers;

/// <summary>
/// Reads Roman and Chinese numerals. They may as well be words, so they can account for a number of the other side, but are
/// never a fault themselves. Those for one, and the letters of <c>Le</c>, <c>C'est</c>, <c>Der</c> and <c>M.</c>, are words too
/// often even for that.
/// </summary>
internal static partial class LetterNumerals
{
    private const string HanDigits = "〇一二三四五六七八九";

    private static readonly int[] RomanValues = [1, 5, 10, 50, 100, 500, 1000];

    public static List<Numeral> In(string text) =>
    [
        .. from Match match in Written().Matches(text)
           where match.Value is not ("I" or "一" or "L" or "C" or "D" or "M")
           let value = char.IsAscii(match.Value[0]) ? Roman(match.Value.ToUpperInvariant()) : Han(match.Value)
           select new Numeral(text, match.Index, match.Index + match.Length, value),
    ];

    /// <summary>A letter is subtracted if a greater one follows it.</summary>
    private static decimal Roman(string letters)
    {
        int[] values = [.. letters.Select(letter => RomanValues["IVXLCDM".IndexOf(letter)])];
        return values.Select((value, at) => at + 1 < values.Length && values[at + 1] > value ? -value : value).Sum();
    }

    /// <summary>Either digit by digit, as in 一九九八, or with powers of ten, as in 二万五千.</summary>
    private static decimal Han(string signs)
    {
        (decimal total, decimal belowMyriad, decimal digits) = (0, 0, 0);
        foreach (char sign in signs)
        {
            (total, belowMyriad, digits) = ScaleWords.ValueOf(sign) switch
            {
                0 => (total, belowMyriad, (10 * digits) + (sign is '两' or '兩' ? 2 : Math.Max(HanDigits.IndexOf(sign), 0))),
                < 1e4m and var power => (total, belowMyriad + (Math.Max(digits, 1) * power), 0),
                var power => (total + (Math.Max(belowMyriad + digits, 1) * power), 0m, 0m),
            };
        }

        return total + belowMyriad + digits;
    }

    [GeneratedRegex($@"[{HanDigits}零○两兩十百千万萬億亿]{{1,14}}|\b(?:[IVXLCDM]{{1,15}}|[ivx]{{2,6}})(?=(?:e|er|ème|ᵉ)?\b)")]
    private static partial Regex Written();
}
