using System.Text.RegularExpressions;

namespace MtPrep.Checks.Exact.Numbers;

/// <summary>The ways in which two numerals of different value say the same.</summary>
internal static partial class SameNumber
{
    private const int BuddhistEra = 543;

    private static readonly decimal[] Scales = [1e3m, 1e6m, 1e9m, 1e12m];

    /// <summary>The year before the first of each era that Japan and Taiwan count by.</summary>
    private static readonly (string Name, int Start)[] Eras =
        [("明治", 1867), ("大正", 1911), ("昭和", 1925), ("平成", 1988), ("令和", 2018), ("民國", 1911)];

    public static bool Says(Numeral one, Numeral other)
    {
        (Numeral small, Numeral large) = one.Value < other.Value ? (one, other) : (other, one);
        return small.Value == large.Value
            || IsSameHour(small, large)
            || ((IsScaled(small, large) || IsSameYear(small, large)) && !HaveOneUnit(small, large));
    }

    /// <summary><c>3 p.m.</c> is <c>15 h</c>, and so is <c>1500</c>.</summary>
    private static bool IsSameHour(Numeral small, Numeral large) =>
        (large.Value - small.Value == 12 && large.Value <= 24 && (small.IsHour || large.IsHour))
        || (large.Length == 4 && decimal.Truncate(large.Value / 100) == small.Value && small.IsHour);

    /// <summary><c>1.5 million</c> is <c>1 500 000</c>, whatever the word for a million is.</summary>
    private static bool IsScaled(Numeral small, Numeral large) =>
        Array.Exists(Scales, scale => large.Value / scale == small.Value) && !LooksMistyped(small, large);

    /// <summary>A slip makes <c>16 00</c> of 16 000, and 1,25 of 1,250. But 1.25 billion is 1.250 millones.</summary>
    private static bool LooksMistyped(Numeral small, Numeral large) =>
        small.After.TrimStart() is [>= '0' and <= '9', ..]
        || (small.Parts is not [] && Math.Abs(large.Length - small.Length) <= 1 && !Million().IsMatch(large.Unit));

    /// <summary><c>1990s</c> is <c>années 90</c>, <c>1800-talet</c> the 19th century, and 平成30年 is 2018.</summary>
    private static bool IsSameYear(Numeral small, Numeral large) =>
        (small.IsYear && large.Value - small.Value == BuddhistEra)
        || (large.IsYear && small.Length == 2 && large.Value % 100 == small.Value)
        || (large.IsYear && large.Value == 100 * (small.Value - 1))
        || Array.Exists(Eras, era => era.Start + small.Value == large.Value && small.Before.TrimEnd().EndsWith(era.Name));

    /// <summary><c>5 mg</c> is not <c>5000 mg</c>. With no unit on either side, only a year can be shortened.</summary>
    private static bool HaveOneUnit(Numeral small, Numeral large) =>
        small.Unit == large.Unit && (small.Unit is not ("" or "年") || !IsSameYear(small, large));

    [GeneratedRegex("^(?:[Mm](?:il[lhijy]|io|ln)|млн|мил)")]
    private static partial Regex Million();
}
