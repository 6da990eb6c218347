using MtPrep.Documents.Layout;

namespace MtPrep.Documents.Subtitles;

/// <summary>Italics, a colour or the like, as the tags that start and end it.</summary>
internal sealed record Style(string Opening, string Closing);

/// <summary>Characters in the same styles, with the styles that end before them, innermost first, and those that start.</summary>
internal readonly record struct StyledRun(Style[] Closed, Style[] Opened, int Start, int End);

/// <summary>Text in which each character knows its styles, outermost first. It can thus be cut and joined anywhere.</summary>
internal sealed record StyledText(string Text, Style[][] Styles)
{
    public StyledText this[Range range] => new(Text[range], Styles[range]);

    public static StyledText Of(string text, Style[] styles) => new(text, [.. Enumerable.Repeat(styles, text.Length)]);

    public static StyledText Concat(IReadOnlyList<StyledText> parts) =>
        new(string.Concat(parts.Select(part => part.Text)), [.. parts.SelectMany(part => part.Styles)]);

    /// <summary>It has the styles that its neighbours share. By default its text is what stands between two lines.</summary>
    public static StyledText Separator(StyledText before, StyledText after, string? text = null) =>
        Of(text ?? Gap.Between(before.Text, after.Text), Shared(before.Styles[^1], after.Styles[0]));

    public static StyledText Join(IEnumerable<StyledText> parts, string? separator = null)
    {
        List<StyledText> joined = [];
        foreach (StyledText part in parts.Where(part => part.Text != ""))
        {
            if (joined is [.., var before])
            {
                joined.Add(Separator(before, part, separator));
            }

            joined.Add(part);
        }

        return Concat(joined);
    }

    public static Style[] Shared(Style[] one, Style[] other) =>
        one.AsSpan().CommonPrefixLength(other) is int length && length < one.Length ? one[..length] : one;

    public StyledText Trim() => this[(Text.TrimEnd().Length - Text.Trim().Length)..Text.TrimEnd().Length];

    /// <summary>The last run is empty, and closes all but the <paramref name="outer"/> styles, which are everywhere.</summary>
    public IEnumerable<StyledRun> Runs(Style[] outer)
    {
        Style[] open = outer;
        for (int start = 0, end; start <= Text.Length; start = Math.Max(end, start + 1))
        {
            Style[] styles = start < Text.Length ? Styles[start] : outer;
            end = Array.FindIndex(Styles, start, other => !other.AsSpan().SequenceEqual(styles));
            end = end < 0 ? Text.Length : end;
            int shared = open.AsSpan().CommonPrefixLength(styles);
            yield return new StyledRun([.. open.Skip(shared).Reverse()], styles[shared..], start, end);
            open = styles;
        }
    }
}
