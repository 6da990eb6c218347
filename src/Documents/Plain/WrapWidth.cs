namespace MtPrep.Documents.Plain;

/// <summary>The column at which text was wrapped.</summary>
internal readonly record struct WrapWidth(int Columns)
{
    private const int Narrowest = 30;
    private const int Widest = 160;

    /// <summary>People, and programs that even out their lines, break a little earlier or later than they must.</summary>
    private int Slack => Columns / 8;

    /// <summary>
    /// The width that explains most of the breaks that seem to fall inside a sentence. Null if there is none, or if many lines
    /// are longer: each line then stands alone.
    /// </summary>
    public static WrapWidth? Of(IReadOnlyList<Line> lines)
    {
        (int Width, int Joined)[] breaks =
        [
            .. from pair in lines.Zip(lines.Skip(1))
               where SeemsToRunOn(pair.First, pair.Second)
               select (pair.First.Width, pair.Second.WidthOnJoining(pair.First)),
        ];
        int Explained(int columns, int slack) => breaks.Count(at => at.Width <= columns && at.Joined > columns - slack);

        WrapWidth best = Enumerable.Range(Narrowest, Widest - Narrowest + 1)
            .Select(columns => new WrapWidth(columns))
            .MaxBy(width => Explained(width.Columns, slack: 0) + Explained(width.Columns, width.Slack));
        int explained = Explained(best.Columns, best.Slack);
        int longer = lines.Count(line => line.IsText && !best.Holds(line));
        return 2 * explained > breaks.Length && explained > 4 * longer ? best : null;
    }

    public bool Holds(Line line) => line.Width <= Columns + Slack;

    /// <summary>Whether a line ends only because the next word did not fit.</summary>
    public bool Breaks(Line line, Line next) =>
        Holds(line) && Holds(next) && next.WidthOnJoining(line) > Columns - (line.EndsSentence ? 0 : Slack);

    private static bool SeemsToRunOn(Line line, Line next) =>
        line is { IsText: true, EndsSentence: false }
        && next is { HasLabel: false, Words: [char first, ..] }
        && char.IsLetter(first)
        && !char.IsUpper(first);
}
