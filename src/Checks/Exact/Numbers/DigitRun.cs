using System.Text;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Exact.Numbers;

/// <summary>Digits of any script that stand together, and their value.</summary>
internal readonly record struct DigitRun(int Start, int End, int Digits, long Value)
{
    /// <summary>A longer run is read as several, so that no sum overflows.</summary>
    private const int MostDigits = 14;

    public static List<DigitRun> In(string text)
    {
        List<DigitRun> runs = [];
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] is < '0' or (> '9' and < '\u0660') || Characters.At(text, at) is var rune && !Rune.IsDigit(rune))
            {
                continue;
            }

            long digit = (long)Rune.GetNumericValue(rune);
            int end = at + rune.Utf16SequenceLength;
            if (runs is [.., { Digits: < MostDigits } last] && last.End == at)
            {
                runs[^1] = new DigitRun(last.Start, end, last.Digits + 1, (10 * last.Value) + digit);
            }
            else
            {
                runs.Add(new DigitRun(at, end, 1, digit));
            }
        }

        return runs;
    }

    /// <summary>Its value after a decimal mark.</summary>
    public decimal AsFraction => Value / (decimal)Math.Pow(10, Digits);
}
