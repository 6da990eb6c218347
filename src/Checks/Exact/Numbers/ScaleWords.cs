using System.Text.RegularExpressions;

namespace MtPrep.Checks.Exact.Numbers;

/// <summary>
/// The words by which East and South Asia count large numbers. Those for powers of a thousand need no list: see
/// <see cref="SameNumber"/>.
/// </summary>
internal static partial class ScaleWords
{
    /// <summary>Above this, a product could overflow.</summary>
    private const decimal MostScaled = 1e9m;

    /// <summary>The value of a Chinese, Japanese or Korean sign for a power of ten, or else 0.</summary>
    public static decimal ValueOf(char sign) =>
        sign switch
        {
            '十' => 10,
            '百' or '백' => 100,
            '千' or '천' => 1000,
            '万' or '萬' or '만' => 1e4m,
            '億' or '亿' or '억' => 1e8m,
            '兆' or '조' => 1e12m,
            _ => 0,
        };

    /// <summary>The number with the word that follows it. As that may be another word, the bare number is its one part.</summary>
    public static Numeral Apply(Numeral numeral)
    {
        if (numeral.Value > MostScaled || !Scale().IsMatch(numeral.After))
        {
            return numeral;
        }

        Match word = Scale().Match(numeral.After.ToString());
        decimal scale = word.Groups["lakh"].Success ? 1e5m
            : word.Groups["crore"].Success ? 1e7m
            : word.Groups["myriad"].Success ? 1e4m
            : word.Groups["signs"].Value.Aggregate(1m, (product, sign) => product * ValueOf(sign));
        bool isSure = !word.Groups["signs"].Success || word.Value[^1] is '万' or '萬' or '億' or '亿' or '억';
        return numeral with { End = numeral.End + word.Length, Value = numeral.Value * scale, Parts = isSure ? [] : [numeral] };
    }

    /// <summary>The sum of two that are one number, as in <c>1億2000万</c> and <c>2천500만</c>, or else null.</summary>
    public static Numeral? Join(Numeral first, Numeral second)
    {
        decimal unit = ValueOf(first.Text[first.End - 1]);
        if (unit == 0 || first.Text.AsSpan(first.End..second.Start) is not ("" or " "))
        {
            return null;
        }

        // The second's sign may multiply the first's last four places too.
        decimal next = ValueOf(second.Text[second.End - 1]);
        bool sharesSign = unit < 1e4m && next >= 1e4m && first.Value < MostScaled;
        decimal? sum = second.Value < unit && first.Value < MostScaled * MostScaled ? first.Value + second.Value
            : sharesSign ? (first.Value % 1e4m * (next - 1)) + first.Value + second.Value
            : null;
        return sum is { } value ? new Numeral(first.Text, first.Start, second.End, value) : null;
    }

    [GeneratedRegex(
        "^ ?(?:[多余餘여]?(?<signs>[十百千백천]?(?:[万萬만]?[億亿억]|[万萬만兆조])|[百千백천](?![米克瓦分]))"
            + @"|(?<lakh>[Ll]a(?:kh|c)s?\b|लाख|লাখ|লক্ষ|ਲੱਖ|લાખ|ଲକ୍ଷ|லட்ச|లక్ష|ಲಕ್ಷ|ലക്ഷ|ලක්ෂ|لاکھ|แสน)"
            + @"|(?<crore>[Cc]rores?\b|करोड|करो\u095C|कोटी|কোটি|ਕਰੋ|કરોડ|କୋଟି|கோடி|కోట్ల|కోటి|ಕೋಟಿ|കോടി|කෝටි|کروڑ)"
            + "|(?<myriad>หมื่น|vạn))"
    )]
    private static partial Regex Scale();
}
