using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Documents.Layout;
using MtPrep.Text.Markup;

namespace MtPrep.Documents.Subtitles;

/// <summary>Writes a turn with new words: breaks its lines, opens and closes its styles, and puts its marks back.</summary>
internal sealed partial class TurnWriter(bool isWebVtt, string newLine)
{
    /// <summary>The usual limit of subtitlers, in columns. A source with wider lines sets its own.</summary>
    private const int UsualWidth = 42;

    private const int MostLines = 4;

    /// <param name="turn">The source.</param>
    /// <param name="shares">What takes the place of each fragment that changes, in order.</param>
    /// <param name="isAlone">A turn that shares its cue gains no line, so that the cue does not cover the picture.</param>
    public string Write(Turn turn, IEnumerable<(Fragment Fragment, StyledText Share)> shares, bool isAlone)
    {
        StyledText line = Replace(turn, shares);
        StyledText lines = StyledText.Join(Wrapping.Parts(Breaks(turn, line.Text, isAlone)).Select(part => line[part]), "\n");
        return WithTags(lines with { Text = Disarm(lines.Text) }, new Queue<Mark>(MoveMarks(turn, lines.Text)));
    }

    /// <summary>Sentences that touch in Chinese need a space between them in English.</summary>
    private static StyledText Replace(Turn turn, IEnumerable<(Fragment Fragment, StyledText Share)> shares)
    {
        List<StyledText> parts = [];
        int done = 0;
        foreach ((Fragment fragment, StyledText share) in shares)
        {
            bool touches = fragment.Start == done && parts.Count > 0;
            parts.Add(touches ? StyledText.Separator(parts[^1], share) : turn.Styled[done..fragment.Start]);
            parts.Add(share);
            done = fragment.End;
        }

        return StyledText.Concat([.. parts, turn.Styled[done..]]);
    }

    private static List<Gap> Breaks(Turn turn, string text, bool isAlone)
    {
        int room = Math.Max(UsualWidth, turn.WidestLine);
        int width = Columns.Of(text);
        return turn.Breaks.Count switch
        {
            0 => Sharing.Evenly(text, isAlone && width > room ? 2 : 1, room),
            _ when width <= turn.WidestLine => [],
            < MostLines => Sharing.Like(turn.Text, [.. turn.Breaks], text, room),
            _ => [.. Wrapping.Breaks(text, room, room)],
        };
    }

    /// <summary>A mark inside the text, such as a karaoke's time, goes to the next gap from its share of the length.</summary>
    private static IEnumerable<Mark> MoveMarks(Turn turn, string text)
    {
        Queue<int> places = new([0, .. Gap.In(text).Select(gap => gap.End), text.Length]);
        foreach (Mark mark in turn.Marks)
        {
            while (places.Peek() < (long)mark.Offset * text.Length / Math.Max(turn.Text.Length, 1))
            {
                places.Dequeue();
            }

            yield return mark with { Offset = places.Peek() };
        }
    }

    /// <summary>What has no escape, and would start a tag, an override or a line of times.</summary>
    [GeneratedRegex(@"<(?![\s0-9=])|<(?=[^<]*>)|(?<=-)>|\{(?=\\|[A-Za-z]:)|\\(?=N)")]
    private static partial Regex Syntax();

    /// <summary>Puts in characters that look alike. WebVTT can escape its angle brackets instead.</summary>
    private string Disarm(string text) =>
        Syntax().Replace(text, sign => sign.Value switch
        {
            "{" => "(",
            @"\" => "/",
            _ when isWebVtt => sign.Value,
            "<" => "‹",
            _ => "›",
        });

    /// <summary>Marks at either end stand outside all styles.</summary>
    private string WithTags(StyledText styled, Queue<Mark> marks)
    {
        var written = new StringBuilder();
        void AddMarks(int offset)
        {
            while (marks.TryPeek(out Mark mark) && mark.Offset == offset)
            {
                written.Append(marks.Dequeue().Written);
            }
        }

        foreach (StyledRun run in styled.Runs(outer: []))
        {
            written.AppendJoin("", run.Closed.Select(style => style.Closing));
            AddMarks(run.Start);
            written.AppendJoin("", run.Opened.Select(style => style.Opening));
            for (int start = run.Start, end; start < run.End; start = end)
            {
                AddMarks(start);
                end = marks.TryPeek(out Mark next) ? Math.Min(next.Offset, run.End) : run.End;
                written.Append(isWebVtt ? CharacterReferences.EscapeAll(styled.Text[start..end]) : styled.Text[start..end]);
            }
        }

        return written.Replace("\n", newLine).ToString();
    }
}
