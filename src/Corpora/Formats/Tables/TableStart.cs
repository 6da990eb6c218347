using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>The first filled rows of a table, divided into its titles, its header and its data.</summary>
internal sealed record TableStart(TableRow[] Titles, TableRow? Header, TableRow[] Data)
{
    /// <summary>A file that has only one column for longer than this has no second one.</summary>
    private const int MaxTitleRows = 20;

    /// <summary>Whether there is a row by which to choose the columns.</summary>
    public bool HasFullRow => Data.Any(row => row.FilledCells > 1);

    public static TableStart Of(List<TableRow> rows, FileReading reading)
    {
        if (FindHeader(rows, reading) is int header)
        {
            return new TableStart([.. rows[..header]], rows[header], [.. rows[(header + 1)..]]);
        }

        // A leading row with one filled cell is a title, unless its delimiter makes it a pair with an empty side.
        TableRow[] titles =
        [
            .. rows.TakeWhile(row => row.FilledCells == 1).Where(row => row.Cells.Length == 1).Take(MaxTitleRows),
        ];
        return new TableStart(titles, Header: null, [.. rows.Except(titles)]);
    }

    /// <summary>Only titles, which fill fewer cells, stand above a header.</summary>
    private static int? FindHeader(List<TableRow> rows, FileReading reading)
    {
        int widest = 1;
        for (int i = 0; i < Math.Min(rows.Count, MaxTitleRows + 1) && reading.Options.Header != Presence.No; i++)
        {
            if (rows[i].FilledCells > widest && IsHeader(rows[i], below: rows[(i + 1)..], isFirstFull: widest == 1, reading))
            {
                return i;
            }

            widest = Math.Max(widest, rows[i].FilledCells);
        }

        return null;
    }

    private static bool IsHeader(TableRow row, List<TableRow> below, bool isFirstFull, FileReading reading)
    {
        bool IsNameInRow(string column) => !column.All(char.IsAsciiDigit) && Heading.IndexOf(column, row.Cells) >= 0;
        bool NamesNumbers(int column) =>
            ColumnContents.HasLetters(row.Cells[column]) && ColumnContents.Of(below, column) == ColumnContent.Numbers;

        // As id,foo,bar does above 1,un,one.
        bool standsOverNumbers = isFirstFull && row.FilledCells > 2 && Enumerable.Range(0, row.Cells.Length).Any(NamesNumbers)
            && row.Cells.All(cell => cell.Count(char.IsWhiteSpace) < 3);
        return reading.Options.Header == Presence.Yes
            || reading.Options.ColumnNames.Any(IsNameInRow)
            || Heading.IsHeader(row.Cells, reading.Wanted)
            || standsOverNumbers;
    }
}
