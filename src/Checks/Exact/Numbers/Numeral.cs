using System.Globalization;
using System.Text.RegularExpressions;
using MtPrep.Checks.Exact.Comparing;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Exact.Numbers;

/// <summary>A number as a text writes it.</summary>
internal sealed partial record Numeral(string Text, int Start, int End, decimal Value)
{
    /// <summary>How far from a number its unit is looked for.</summary>
    private const int Reach = 24;

    /// <summary>What it is made of, if it may be several numbers: <c>9.05</c> may be a time, and <c>1,250</c> a list.</summary>
    public Numeral[] Parts { get; init; } = [];

    public int Length => End - Start;

    public Item Item => Item.At(new Token(Start, End), Text);

    public ReadOnlySpan<char> Before => Text.AsSpan(Math.Max(Start - Reach, 0)..Start);

    public ReadOnlySpan<char> After => Text.AsSpan(End, Math.Min(Reach, Text.Length - End));

    /// <summary>The word or sign that follows it.</summary>
    public string Unit => UnitStart().Match(After.ToString()).Groups[1].Value;

    public int SignificantDigits => Value.ToString(CultureInfo.InvariantCulture).Replace(".", "").Trim('0').Length;

    public bool IsWhole => decimal.IsInteger(Value);

    public bool IsYear => IsWhole && Parts is [] && Value is >= 1000 and < 2100;

    public bool IsHour => IsWhole && Value <= 24 && ClockSign().IsMatch(After);

    /// <summary>As in <c>9:00</c>, which is <c>9 h</c>.</summary>
    public bool IsZeroMinutes => Value == 0 && Length == 2 && HourSign().IsMatch(Before);

    /// <summary>As in the French <c>5 p. 100</c> and the Spanish <c>5 por 100</c>.</summary>
    public bool IsPerCent => Value == 100 && PerSign().IsMatch(Before);

    /// <summary>Chinese, Japanese, Korean and Vietnamese number the months that other languages name.</summary>
    public bool IsMonth =>
        Value <= 12 && (After.TrimStart() is ['月' or '월', ..] || Before.EndsWith("háng ", StringComparison.Ordinal));

    [GeneratedRegex(@"^\s*([\p{L}\p{Sc}%°]*)")]
    private static partial Regex UnitStart();

    [GeneratedRegex(@"\d\s?[:.hHu時时点點시]\s?$")]
    private static partial Regex HourSign();

    [GeneratedRegex(@"\b(?:p ?\.|pour|por)\s$")]
    private static partial Regex PerSign();

    [GeneratedRegex(
        @"^(?: ?: ?\d\d|\.\d\d|\s?(?:[時时点點시]|(?:[ap] ?\.? ?m|h|hrs?|heures?|horas?|hours|uhr|uur|o ?['’] ?clock)(?!\p{L})))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ClockSign();
}
