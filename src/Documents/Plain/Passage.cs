using System.Text;
using MtPrep.Documents.Layout;

namespace MtPrep.Documents.Plain;

/// <summary>A line that stands alone, or the lines of a wrapped paragraph.</summary>
/// <param name="lines">At least one.</param>
/// <param name="width">Null if the translation must stay on one line.</param>
internal sealed class Passage(List<Line> lines, WrapWidth? width) : IBlock
{
    public IReadOnlyList<Line> Lines => lines;

    public IEnumerable<Passage> Passages => [this];

    public string Text
    {
        get
        {
            var text = new StringBuilder(lines[0].Words);
            foreach ((Line before, Line line) in lines.Zip(lines.Skip(1)))
            {
                text.Append(Gap.Between(before.AfterMargin, line.AfterMargin)).Append(line.AfterMargin);
            }

            return text.ToString();
        }
    }

    /// <summary>Every line is in one passage, even if it is blank.</summary>
    public static IEnumerable<Passage> In(IReadOnlyList<Line> lines, WrapWidth? width)
    {
        for (int next = 0; next < lines.Count;)
        {
            List<Line> taken = [lines[next++]];
            while (next < lines.Count && MayContinue(taken, lines[next]) && width?.Breaks(taken[^1], lines[next]) == true)
            {
                taken.Add(lines[next++]);
            }

            bool isUnderlined = taken.Count == 1 && next < lines.Count && lines[next].IsRule;
            yield return new Passage(taken, isUnderlined || width?.Holds(taken[0]) != true ? null : width);
        }
    }

    public IEnumerable<string> LayOut(IReadOnlyDictionary<Passage, string> translations)
    {
        if (!translations.TryGetValue(this, out string? text))
        {
            return lines.Select(line => line.Written);
        }

        IEnumerable<Gap> breaks = width is null ? [] : Wrapping.Breaks(text, RoomIn(0), RoomIn(1));
        string[] laidOut = [.. Wrapping.Parts(breaks).Select((part, index) => PrefixOf(index) + text[part])];
        laidOut[^1] += lines[^1].TrailingSpace;
        return laidOut;
    }

    /// <summary>The first line's indent may differ. A number at the start of a line may be the end of "see section 7."</summary>
    private static bool MayContinue(List<Line> taken, Line next) =>
        taken[^1].IsText
        && next.IsText
        && !(taken[^1].LooksLikeData && next.LooksLikeData)
        && (!next.HasLabel || (next.IsNumbered && !taken[0].IsNumbered && char.IsLetter(taken[^1].Words[^1])))
        && SignsIn(next.Margin) == SignsIn(taken[0].Margin)
        && (taken.Count == 1 || Columns.Of(next.Margin) == Columns.Of(taken[1].Margin));

    private static string SignsIn(string margin) => string.Concat(margin.Where(sign => !char.IsWhiteSpace(sign)));

    private int RoomIn(int index) => Math.Max(width!.Value.Columns, lines.Max(line => line.Width)) - Columns.Of(PrefixOf(index));

    /// <summary>If there was only one line, the words of any others go under its words.</summary>
    private string PrefixOf(int index) =>
        index == 0 ? lines[0].Prefix
        : lines.Count > 1 ? lines[Math.Min(index, lines.Count - 1)].Margin
        : lines[0].Margin.Replace("\f", "") + new string(' ', Columns.Of(lines[0].Prefix) - Columns.Of(lines[0].Margin));
}
