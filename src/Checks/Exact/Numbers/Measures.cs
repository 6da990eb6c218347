using System.Text.RegularExpressions;

namespace MtPrep.Checks.Exact.Numbers;

/// <summary>Knows the English measures that translators convert to metric ones.</summary>
internal static partial class Measures
{
    /// <summary>A converted number is rounded: 200 miles are 300 km.</summary>
    private const double Tolerance = 0.08;

    public static bool AreSame(Numeral one, Numeral other) => Converts(one, other) || Converts(other, one);

    private static bool Converts(Numeral english, Numeral metric)
    {
        foreach (ValueMatch unit in Unit().EnumerateMatches(english.After))
        {
            double[] values = InMetric((double)english.Value, english.After.Slice(unit.Index, unit.Length));
            return english.Unit != metric.Unit
                && Array.Exists(values, value => Math.Abs((double)metric.Value - value) <= Tolerance * value);
        }

        return false;
    }

    /// <summary>In each of the units that it is usually converted to.</summary>
    private static double[] InMetric(double value, ReadOnlySpan<char> unit) =>
        unit switch
        {
            "mile" or "mi" or "mph" => [value * 1.609],
            "yard" => [value * 0.914],
            "foot" or "feet" or "ft" => [value * 0.305],
            "inch" => [value * 2.54, value * 25.4],
            "acre" => [value * 0.405],
            "gallon" => [value * 3.79, value * 4.55],
            "pound" or "lb" => [value * 0.454],
            "ounce" or "oz" => [value * 28.35],
            _ => [(value - 32) / 1.8],
        };

    [GeneratedRegex(@"(?<![A-Za-z])(?:mile|mi|mph|yard|foot|feet|ft|inch|acre|gallon|pound|lb|ounce|oz|degree|F)(?=(?:e?s)?\b)")]
    private static partial Regex Unit();
}
