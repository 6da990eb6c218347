using System.Text.RegularExpressions;
using MtPrep.Documents.Layout;

namespace MtPrep.Documents.Subtitles;

/// <summary>The lines of a cue that one person says, or that describe one sound, as a single line.</summary>
internal sealed partial class Turn
{
    private Turn(Cue cue, List<CueLine> lines)
    {
        Cue = cue;
        Styled = StyledText.Join(lines.Select(line => line.Styled));
        int start = 0;
        foreach (CueLine line in lines)
        {
            start = Styled.Text.IndexOf(line.Styled.Text, start, StringComparison.Ordinal);
            int end = start + line.Styled.Text.Length;
            Marks.AddRange(line.Marks.Select(mark => mark with { Offset = Math.Min(start + mark.Offset, end) }));
            Breaks.AddRange(end < Styled.Text.Length ? [end] : []);
            start = end;
        }

        Voice = Marks.Find(mark => mark.IsVoice).Written;
        WidestLine = lines.Max(line => Columns.Of(line.Styled.Text));
    }

    public Cue Cue { get; }

    public StyledText Styled { get; }

    public string Text => Styled.Text;

    public List<Mark> Marks { get; } = [];

    /// <summary>Where each of its lines but the last ends.</summary>
    public List<int> Breaks { get; } = [];

    /// <summary>The tag that names who speaks, if there is one.</summary>
    public string? Voice { get; }

    /// <summary>Whether its first characters show that no sentence runs into it.</summary>
    public bool StartsAfresh => Opening().IsMatch(Text);

    /// <summary>Whether its last characters show that no sentence runs out of it.</summary>
    public bool IsClosed => Closing().IsMatch(Text);

    public int WidestLine { get; }

    public static IEnumerable<Turn> Of(Cue cue, List<CueLine> lines)
    {
        List<CueLine> taken = [];
        foreach (CueLine line in lines)
        {
            if (taken is [.., var before] && StartsTurn(line, before))
            {
                yield return new Turn(cue, taken);
                taken = [];
            }

            taken.Add(line);
        }

        yield return new Turn(cue, taken);
    }

    private static bool StartsTurn(CueLine line, CueLine before) =>
        line.Styled.Text != ""
        && (Array.Exists(line.Marks, mark => mark.IsVoice)
            || Opening().IsMatch(line.Styled.Text)
            || Closing().IsMatch(before.Styled.Text));

    /// <summary>A dash, the chevrons of television captions, a song, a sound, or a speaker's name in capitals.</summary>
    [GeneratedRegex(@"^(?:[-‐–—](?![0-9])|>>|[♪♫\[]|\([^()]*\)$|\p{Lu}[\p{Lu}0-9 .]{1,30}:(?![0-9]))")]
    private static partial Regex Opening();

    [GeneratedRegex(@"[♪♫\]]$|^\([^()]*\)$")]
    private static partial Regex Closing();
}
