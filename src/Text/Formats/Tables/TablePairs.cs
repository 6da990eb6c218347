using MtPrep.Core.Workers;
using MtPrep.Text.Records;

namespace MtPrep.Text.Formats.Tables;

/// <summary>Reads pairs from the rows of a table, past its title and its header.</summary>
internal static class TablePairs
{
    /// <summary>A file that has only one column for longer than this has no second one.</summary>
    private const int MaxTitleRows = 20;

    public static IEnumerable<TextPair> Read(IEnumerable<TableRow> rows, ReadingOptions options, IMonitor monitor)
    {
        var skipped = new SkippedEntries(monitor);

        // A leading row with one filled cell is a title or a pair with an empty side; the first fuller row tells which.
        List<TableRow> undecided = [];
        string[]? names = options.Header == Presence.No ? [] : null;
        Layout? layout = null;
        foreach (TableRow row in rows)
        {
            if (row.FilledCells == 0)
            {
                skipped.Add("empty rows", row.Location);
            }
            else if (layout is not null)
            {
                yield return layout.ToPair(row);
            }
            else if (row.FilledCells == 1 && undecided.Count < MaxTitleRows)
            {
                undecided.Add(row);
            }
            else if (names is null && IsHeader(row, options))
            {
                names = row.Cells;
                SkipTitles(undecided, skipped);
                undecided.Clear();
                monitor.Note($"{row.Location}: taken as the header. If it is a pair, use --header no.");
            }
            else
            {
                layout = ChooseLayout(names ?? [], row, undecided, options);
                SkipTitles(undecided.Where(earlier => earlier.Cells.Length == 1), skipped);
                foreach (TableRow data in undecided.Where(earlier => earlier.Cells.Length > 1).Append(row))
                {
                    yield return layout.ToPair(data);
                }
            }
        }

        if (layout is null && undecided is [TableRow first, ..])
        {
            throw first.Location.Error(
                "no row has two filled columns. Name the delimiter with --delimiter, or the format with --input-format.");
        }

        skipped.Report();
    }

    private static bool IsHeader(TableRow row, ReadingOptions options)
    {
        bool IsNameInRow(string column) => !column.All(char.IsAsciiDigit) && Headings.IndexOf(column, row.Cells) >= 0;

        return options.Header == Presence.Yes || options.ColumnNames.Any(IsNameInRow) || Headings.IsHeader(row.Cells);
    }

    private static void SkipTitles(IEnumerable<TableRow> titles, SkippedEntries skipped)
    {
        foreach (TableRow title in titles)
        {
            skipped.Add("title rows", title.Location);
        }
    }

    private static Layout ChooseLayout(string[] names, TableRow row, List<TableRow> earlierRows, ReadingOptions options)
    {
        // If the table has only one column, the error should name its first row.
        TableRow sample = row.Cells.Length > 1 ? row : earlierRows.FirstOrDefault(row);
        (int source, int target) = ColumnChooser.Choose(names, sample, options);
        return new Layout(source, target, Width: Math.Max(row.Cells.Length, names.Length));
    }

    private sealed record Layout(int SourceColumn, int TargetColumn, int Width)
    {
        public TextPair ToPair(TableRow row)
        {
            // More cells than usual mean a delimiter inside the text.
            if (!row.Cells.Skip(Width).All(string.IsNullOrWhiteSpace))
            {
                throw row.Location.Error(
                    $"{row.Cells.Length} columns, expected {Width}. "
                    + "Quote a field that holds the delimiter, or pass over a title with --skip-lines.");
            }

            return new TextPair(row.CellOrEmpty(SourceColumn), row.CellOrEmpty(TargetColumn), row.Location);
        }
    }
}
