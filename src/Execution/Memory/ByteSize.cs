using System.Globalization;
using System.Text.RegularExpressions;
using MtPrep.Core.Errors;

namespace MtPrep.Execution.Memory;

/// <summary>An amount of memory, as in 512M or 1.5G. Units are powers of 1,024, as Slurm has them.</summary>
internal sealed partial record ByteSize(long Bytes)
{
    public const long Megabyte = 1 << 20;

    public long Megabytes => (Bytes + Megabyte - 1) / Megabyte;

    /// <exception cref="FormatException">The text is no size.</exception>
    public static ByteSize Parse(string text)
    {
        Match match = Notation().Match(text);
        double number = match.Success ? double.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture) : 0;
        if (number == 0)
        {
            throw new FormatException($"'{Excerpt.Of(text)}' is no amount of memory. Give a number and M, G or T, as in 2G.");
        }

        long unit = match.Groups["unit"].Value.ToUpperInvariant() switch
        {
            "M" => Megabyte,
            "G" => Megabyte << 10,
            _ => Megabyte << 20,
        };
        return new ByteSize((long)(number * unit));
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Megabytes}M");

    [GeneratedRegex(
        @"\A(?<number>[0-9]{1,6}(\.[0-9]+)?) ?(?<unit>[MGT])(i?B)?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Notation();
}
