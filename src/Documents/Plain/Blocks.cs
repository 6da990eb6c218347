namespace MtPrep.Documents.Plain;

/// <summary>Tells a file's tables from its prose.</summary>
internal static class Blocks
{
    public static IEnumerable<IBlock> In(Line[] lines)
    {
        // To the prose, a row is a blank line.
        Line[] prose = [.. lines.Select(line => Row.HasCells(line) ? new Line("", line.Number) : line)];
        IEnumerable<IBlock> passages = Passage.In(prose, WrapWidth.Of(prose)).Where(passage => passage.Lines[0].IsText);
        IEnumerable<IBlock> rows = Runs(lines, line => line.IsRule || Row.HasCells(line)).SelectMany(RowsOf);
        return passages.Concat(rows).OrderBy(block => block.Lines[0].Number);
    }

    /// <summary>A table has a rule under every row, or else a row on every line. A box is a table of one cell.</summary>
    private static IEnumerable<Row> RowsOf(Line[] table)
    {
        Line[][] bands = [.. Runs(table, line => !line.IsRule)];
        bool IsOneRow(Line[] band)
        {
            int cells = Row.CountCells(band[0]);
            return (bands.Length > 2 || (cells == 1 && table[0].IsRule))
                && band.All(line => Row.IsFramed(line) && Row.CountCells(line) == cells);
        }

        return bands.SelectMany(band =>
            IsOneRow(band) ? [new Row(band, wraps: true)] : band.Select(line => new Row([line], wraps: false)));
    }

    /// <summary>The longest runs of lines that all meet a condition.</summary>
    private static IEnumerable<Line[]> Runs(Line[] lines, Predicate<Line> condition)
    {
        int end = 0;
        while (Array.FindIndex(lines, end, condition) is int start and >= 0)
        {
            end = Array.FindIndex(lines, start, line => !condition(line)) is int other and >= 0 ? other : lines.Length;
            yield return lines[start..end];
        }
    }
}
