using System.Globalization;
using System.Text.RegularExpressions;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Documents.Files;
using MtPrep.Documents.Layout;
using MtPrep.Text.Tokens;

namespace MtPrep.Documents.Subtitles;

/// <summary>Finds the cues of an SRT or WebVTT file by their lines of times.</summary>
internal sealed partial class CueReader(DocumentText file, bool isWebVtt, IMonitor monitor)
{
    private const string Time = "((?:[0-9]{1,9}:){1,3}[0-9]{1,3}(?:[.,][0-9]+)?)";
    private const string Example = "00:00:01,000 --> 00:00:02,500";

    private readonly Token[] _lines = [.. TextLines.Of(file.Text)];

    /// <summary>Those that have text.</summary>
    public IEnumerable<Cue> Read()
    {
        int[] timed = [.. Enumerable.Range(0, _lines.Length).Where(index => LikeTimes().IsMatch(Line(index)))];
        if (timed is [] && !isWebVtt && !string.IsNullOrWhiteSpace(file.Text))
        {
            throw file.LocationOf(0).Error($"has no line of times, such as {Example}. Is it SRT or WebVTT?");
        }

        WarnOfStrayText(0, timed is [int first, ..] ? first - 1 : _lines.Length);
        foreach ((int times, int next) in timed.Zip([.. timed.Skip(1), _lines.Length]))
        {
            (double appears, double disappears) = TimesIn(times);
            int end = EndOfText(times + 1, next);
            int[] shown = [.. Enumerable.Range(times + 1, end - times - 1).Where(index => !Line(index).IsWhiteSpace())];
            if (shown is not [])
            {
                yield return new Cue(new Token(_lines[shown[0]].Start, _lines[shown[^1]].End), appears, disappears);
            }

            WarnOfStrayText(end, next < _lines.Length ? next - 1 : next);
        }
    }

    [GeneratedRegex(@"^[\s\uFEFF]*" + Time + @"\s*-->\s*" + Time)]
    private static partial Regex Times();

    [GeneratedRegex(@"^[\s\uFEFF]*-?[0-9]+:[0-9][0-9:.,\s-]*->\s*-?[0-9]")]
    private static partial Regex LikeTimes();

    [GeneratedRegex(@"^[\s\uFEFF]*[0-9]+\s*$")]
    private static partial Regex Number();

    [GeneratedRegex(@"^\s*(?:WEBVTT|NOTE|STYLE|REGION)\b")]
    private static partial Regex OtherBlock();

    private static double SecondsOf(string time) =>
        time.Split(':')
            .Take(3)
            .Select(part => double.Parse(part.Replace(',', '.'), CultureInfo.InvariantCulture))
            .Aggregate((sum, part) => (60 * sum) + part);

    private ReadOnlySpan<char> Line(int index) => _lines[index].In(file.Text);

    private (double, double) TimesIn(int index)
    {
        string line = Line(index).ToString();
        string example = isWebVtt ? Example.Replace(',', '.') : Example;
        return Times().Match(line) is { Success: true } times
            ? (SecondsOf(times.Groups[1].Value), SecondsOf(times.Groups[2].Value))
            : throw file.LocationOf(_lines[index].Start)
                .Error($"'{Excerpt.Of(line)}' is no line of times. Write it as {example}.");
    }

    /// <summary>In WebVTT an empty line ends a cue. Players of SRT read on to the next cue's number.</summary>
    private int EndOfText(int start, int nextTimes)
    {
        bool hasNumber = nextTimes < _lines.Length && nextTimes > start && Number().IsMatch(Line(nextTimes - 1));
        int end = hasNumber ? nextTimes - 1 : nextTimes;
        return isWebVtt ? Enumerable.Range(start, end - start).FirstOrDefault(index => Line(index).IsEmpty, end) : end;
    }

    private void WarnOfStrayText(int start, int end)
    {
        for (int index = start; index < end; index++)
        {
            if ((index == 0 || Line(index - 1).IsEmpty) && !Line(index).IsWhiteSpace() && !OtherBlock().IsMatch(Line(index)))
            {
                monitor.Warn($"{file.LocationOf(_lines[index].Start)}: this text is in no cue, and is not translated.");
                return;
            }
        }
    }
}
