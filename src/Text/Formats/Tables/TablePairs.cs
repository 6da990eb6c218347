using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;

namespace MtPrep.Text.Formats.Tables;

/// <summary>Reads pairs from the rows of a table, past its title and its header.</summary>
internal static class TablePairs
{
    /// <summary>A file that has only one column for longer than this has no second one.</summary>
    private const int MaxTitleRows = 20;

    public static IEnumerable<TextPair> Read(IEnumerable<TableRow> rows, ReadingOptions options, IMonitor monitor)
    {
        var skipped = new SkippedEntries(monitor);
        List<TableRow> leading = [];
        string[]? names = options.Header == Presence.No ? [] : null;
        (int Source, int Target, int Width)? layout = null;
        foreach (TableRow row in rows)
        {
            if (row.Filled == 0)
            {
                skipped.Add("empty rows", row.Location);
            }
            else if (layout is { } known)
            {
                yield return ToPair(row, known);
            }
            else if (row.Filled == 1 && leading.Count < MaxTitleRows)
            {
                leading.Add(row);
            }
            else if (names is null && IsHeader(row, options))
            {
                names = row.Cells;
                leading.ForEach(title => skipped.Add("title rows", title.Location));
                leading.Clear();
                monitor.Note($"{row.Location}: taken as the header. If it is a pair, use --header no.");
            }
            else
            {
                (int source, int target) = Headings.Choose(
                    names ??= [],
                    row.Cells.Length > 1 ? row : leading.FirstOrDefault(row),
                    options
                );
                layout = (source, target, Math.Max(row.Cells.Length, names.Length));
                leading.FindAll(first => first.Cells.Length == 1).ForEach(title => skipped.Add("title rows", title.Location));
                foreach (TableRow data in leading.Where(first => first.Cells.Length > 1).Append(row))
                {
                    yield return ToPair(data, layout.Value);
                }
            }
        }

        if (layout is null && leading is [var lone, ..])
        {
            throw lone.Location.Error(
                "no row has two filled columns. Name the delimiter with --delimiter, or the format with --input-format."
            );
        }

        skipped.Report();
    }

    private static bool IsHeader(TableRow row, ReadingOptions options) =>
        options.Header == Presence.Yes
        || options.ColumnNames.Any(name => !name.All(char.IsAsciiDigit) && Headings.IndexOf(name, row.Cells) >= 0)
        || Headings.IsHeader(row.Cells);

    /// <summary>Spreadsheets leave out empty cells at the end of a row. More cells than usual mean a delimiter inside the text.</summary>
    private static TextPair ToPair(TableRow row, (int Source, int Target, int Width) layout) =>
        row.Cells.Skip(layout.Width).All(string.IsNullOrWhiteSpace)
            ? new TextPair(
                row.Cells.ElementAtOrDefault(layout.Source) ?? "",
                row.Cells.ElementAtOrDefault(layout.Target) ?? "",
                row.Location
            )
            : throw row.Location.Error(
                $"{row.Cells.Length} columns, expected {layout.Width}. Quote a field that holds the delimiter, or pass over a title with --skip-lines."
            );
}
