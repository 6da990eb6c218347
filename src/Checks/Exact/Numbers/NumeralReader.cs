using System.Text.RegularExpressions;

namespace MtPrep.Checks.Exact.Numbers;

/// <summary>Joins a text's runs of digits into numbers, whichever marks its language uses for thousands and decimals.</summary>
internal sealed partial class NumeralReader(string text)
{
    private const int MostGroups = 5;

    private readonly List<DigitRun> _runs = DigitRun.In(text);
    private int _next;

    private enum Mark
    {
        None,
        Space,
        Apostrophe,
        Comma,
        Point,
    }

    public List<Numeral> ReadAll()
    {
        List<Numeral> numerals = [];
        while (_next < _runs.Count)
        {
            Numeral numeral = ScaleWords.Apply(WithFraction(Read()));
            if (numerals is [.., var last] && ScaleWords.Join(last, numeral) is { } sum)
            {
                numerals[^1] = sum;
            }
            else
            {
                numerals.Add(numeral);
            }
        }

        return numerals;
    }

    private Numeral Read()
    {
        int first = _next;
        if (LacksItsZero(first))
        {
            return new Numeral(text, _runs[first].Start - 1, _runs[first].End, _runs[_next++].AsFraction);
        }

        decimal value = _runs[first].Value;
        int last = first + GroupsAfter(first);
        for (int group = first + 1; group <= last; group++)
        {
            value = (value * (_runs[group].Digits == 2 ? 100 : 1000)) + _runs[group].Value;
        }

        if (HasDecimals(first, last))
        {
            value += _runs[++last].AsFraction;
        }

        _next = last + 1;
        return new Numeral(text, _runs[first].Start, _runs[last].End, value)
        {
            Parts = last == first ? [] : [.. _runs[first.._next].Select(run => new Numeral(text, run.Start, run.End, run.Value))],
        };
    }

    /// <summary>As in <c>.05</c>.</summary>
    private bool LacksItsZero(int run) =>
        text.AsSpan(0, _runs[run].Start) is [.., ' ' or '(' or '$', '.'] && MarkAfter(run) == Mark.None;

    /// <summary>Groups have three digits. In India all but the last have two.</summary>
    private int GroupsAfter(int first)
    {
        Mark mark = MarkAfter(first);
        if (mark == Mark.None || _runs[first] is { Digits: > 3 } or { Value: 0 })
        {
            return 0;
        }

        int last = first;
        bool Continues(int digits) => last - first < MostGroups && MarkAfter(last) == mark && _runs[last + 1].Digits == digits;
        while (mark == Mark.Comma && _runs[first].Digits <= 2 && Continues(2))
        {
            last++;
        }

        if (!Continues(3))
        {
            return 0;
        }

        while (Continues(3))
        {
            last++;
        }

        return last - first;
    }

    /// <summary>A mark that comes twice is that of a date, a version or a list.</summary>
    private bool HasDecimals(int first, int last) =>
        MarkAfter(last) is (Mark.Comma or Mark.Point) and var mark
        && MarkAfter(last - 1) != mark
        && MarkAfter(last + 1) != mark
        && !(first == last && HalfOfDay().IsMatch(text.AsSpan(_runs[last + 1].End)));

    private Mark MarkAfter(int run)
    {
        if (run < 0 || run + 1 >= _runs.Count)
        {
            return Mark.None;
        }

        ReadOnlySpan<char> gap = text.AsSpan(_runs[run].End.._runs[run + 1].Start);
        if (gap is " , " && _runs[run + 1].Digits > 3)
        {
            // Tokenised text has this before a date's year.
            return Mark.None;
        }

        return (gap is [' ', _, ' '] ? gap[1..2] : gap) switch
        {
            [',' or '，' or '٬' or '،'] => Mark.Comma,
            ['.' or '．' or '٫' or '·'] => Mark.Point,
            ['\'' or '’'] => Mark.Apostrophe,
            { Length: > 0 and <= 8 } when gap.IsWhiteSpace() => Mark.Space,
            _ => Mark.None,
        };
    }

    /// <summary>As in <c>2½</c> and <c>2 1/2</c>.</summary>
    private Numeral WithFraction(Numeral whole)
    {
        if (whole.Parts is not [] || !Fraction().IsMatch(whole.After))
        {
            return whole;
        }

        string written = Fraction().Match(whole.After.ToString()).Value;
        bool hasDigits = char.IsAsciiDigit(written[^1]);
        _next += hasDigits ? 2 : 0;
        decimal fraction = hasDigits ? (decimal)_runs[_next - 2].Value / _runs[_next - 1].Value : (written[^1] - '¼' + 1) / 4m;
        return new Numeral(text, whole.Start, whole.End + written.Length, whole.Value + fraction) { Parts = [whole] };
    }

    [GeneratedRegex(@"^(?: ?[¼½¾]|[ -](?:1/2|[13]/4)(?![\d/\p{Cs}]))")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"^ ?[AaPp]\.?[Mm]\b")]
    private static partial Regex HalfOfDay();
}
