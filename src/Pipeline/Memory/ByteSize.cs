using System.Globalization;
using System.Text.RegularExpressions;
using MtPrep.Core.Errors;

namespace MtPrep.Pipeline;

/// <summary>An amount of memory, as in 512M or 1.5G. Units are powers of 1,024, as Slurm has them.</summary>
internal sealed partial record ByteSize(long Bytes)
{
    public const long Megabyte = 1 << 20;

    public long Megabytes => (Bytes + Megabyte - 1) / Megabyte;

    /// <exception cref="FormatException">The text is no size.</exception>
    public static ByteSize Parse(string text) =>
        Notation().Match(text) is { Success: true, Groups: var groups }
        && double.Parse(groups[1].Value, CultureInfo.InvariantCulture) is > 0 and var number
            ? new((long)Math.ScaleB(number, 20 + (10 * "MGT".IndexOf(char.ToUpperInvariant(groups[2].Value[0])))))
            : throw new FormatException($"'{Excerpt.Of(text)}' is no amount of memory. Give a number and M, G or T, as in 2G.");

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Megabytes}M");

    [GeneratedRegex(@"\A([0-9]{1,6}(?:\.[0-9]+)?) ?([MGT])(?:i?B)?\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Notation();
}
