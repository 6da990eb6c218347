using System.Text;
using System.Text.RegularExpressions;
using MtPrep.Documents.Layout;

namespace MtPrep.Documents.Plain;

/// <summary>A row of a table, or a line in columns. Each cell is read and laid out as a small page of its own.</summary>
internal sealed partial class Row : IBlock
{
    /// <summary>One before each cell, and one after the last. The outer ones may be empty.</summary>
    private readonly string[] _borders;
    private readonly Cell[] _cells;

    /// <param name="lines">They have equal numbers of cells.</param>
    /// <param name="wraps">Whether the row may gain lines.</param>
    public Row(IReadOnlyList<Line> lines, bool wraps)
    {
        Lines = lines;
        string[][] parts = [.. lines.Select(Split)];
        _borders = [.. parts[0].Where((_, index) => index % 2 == 0)];
        Line[] CellLines(int cell) => [.. lines.Select((line, index) => new Line(parts[index][(2 * cell) + 1], line.Number))];
        _cells = [.. Enumerable.Range(0, _borders.Length - 1).Select(cell => Cell.Of(CellLines(cell), wraps))];
    }

    public IReadOnlyList<Line> Lines { get; }

    public IEnumerable<Passage> Passages => _cells.SelectMany(cell => cell.Passages);

    public static bool IsFramed(Line line) => line.IsText && Frame().IsMatch(line.Written.AsSpan(line.Margin.Length));

    public static bool HasCells(Line line) => IsFramed(line) || (line.IsText && Gutter().IsMatch(line.Words));

    public static int CountCells(Line line) => Split(line).Length / 2;

    /// <summary>A cell that sticks out takes the padding of those after it.</summary>
    public IEnumerable<string> LayOut(IReadOnlyDictionary<Passage, string> translations)
    {
        int height = Math.Max(Lines.Count, _cells.Max(cell => cell.LayOut(translations, height: 0).Count));
        List<string>[] cells = [.. _cells.Select(cell => cell.LayOut(translations, height))];
        for (int index = 0; index < height; index++)
        {
            var line = new StringBuilder(_borders[0]);
            int spare = 0;
            foreach ((Cell cell, List<string> laidOut, string border) in _cells.Zip(cells, _borders.Skip(1)))
            {
                string text = laidOut.ElementAtOrDefault(index) ?? "";
                spare += cell.Width - Columns.Of(text);
                int padding = border.Trim('\t') == "" ? 0 : Math.Max(spare, cell.LeastPadding);
                line.Append(text).Append(' ', padding).Append(border);
                spare -= padding;
            }

            yield return line.ToString();
        }
    }

    /// <summary>Borders and cells in turn.</summary>
    private static string[] Split(Line line)
    {
        if (!IsFramed(line))
        {
            return [line.Prefix, .. Gutter().Split(line.Words), line.TrailingSpace];
        }

        string framed = line.AfterMargin;
        string[] inner = framed[0] == '*' ? [framed[1..^1]] : Bar().Split(framed[1..^1]);
        return [line.Margin + framed[0], .. inner, framed[^1] + line.TrailingSpace];
    }

    [GeneratedRegex(@"^(?:[|│┃║].*[|│┃║]|\* .* \*)\s*$")]
    private static partial Regex Frame();

    [GeneratedRegex("([|│┃║])")]
    private static partial Regex Bar();

    /// <summary>Tabs, a bar, or the last two of three spaces or more. Fewer spaces may follow a full stop.</summary>
    [GeneratedRegex(@"(\t+|(?<= )[|│](?= )|(?<= )  (?=\S))")]
    private static partial Regex Gutter();

    private sealed record Cell(Passage[] Passages, int Width, int LeastPadding)
    {
        public static Cell Of(Line[] lines, bool wraps)
        {
            int width = lines.Min(line => Columns.Of(line.Written));
            bool isPadded = lines.All(line => line.Written is [' ', .., ' ']) || (!wraps && lines[0].TrailingSpace != "");
            int padding = isPadded ? 1 : 0;
            return new([.. Passage.In(lines, wraps ? new WrapWidth(width - padding) : null)], width, padding);
        }

        /// <summary>Blank lines above the text stay as far as the height allows.</summary>
        public List<string> LayOut(IReadOnlyDictionary<Passage, string> translations, int height)
        {
            string[] lines = [.. Passages.SelectMany(passage => passage.LayOut(translations)).Select(line => line.TrimEnd())];
            int end = Array.FindLastIndex(lines, line => line != "") + 1;
            return [.. lines[..end].SkipWhile((line, index) => line == "" && end - index > height)];
        }
    }
}
