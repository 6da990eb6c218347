using MtPrep.Corpora.Input;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>Reads pairs from the rows of a table, past its titles and its header.</summary>
internal static class TablePairs
{
    /// <summary>The sample ends early where the <paramref name="input"/> waits for an answer.</summary>
    public static IEnumerable<TextPair> Read(IEnumerable<TableRow> rows, FileReading reading, LineReader? input = null)
    {
        using IEnumerator<TableRow> unread = Filled(rows, reading).GetEnumerator();
        List<TableRow> sample = [];
        bool MustAnswer() => input is { IsPaused: true } && TableStart.Of(sample, reading).HasFullRow;
        while (sample.Count < ColumnChooser.SampleRows && !MustAnswer() && unread.MoveNext())
        {
            sample.Add(unread.Current);
        }

        var start = TableStart.Of(sample, reading);
        if (start.Data is [] && start.Titles is [])
        {
            yield break;
        }

        TableLayout layout = ChooseLayout(start, reading);
        foreach (TableRow row in start.Data.Concat(unread.Remaining()))
        {
            if (layout.ToPair(row) is { } pair)
            {
                yield return pair;
            }
            else
            {
                reading.PassOver("repeated headers", row.Location);
            }
        }
    }

    private static IEnumerable<TableRow> Filled(IEnumerable<TableRow> rows, FileReading reading)
    {
        foreach (TableRow row in rows)
        {
            if (Array.TrueForAll(row.Cells, string.IsNullOrWhiteSpace))
            {
                reading.PassOver("empty rows", row.Location);
            }
            else
            {
                yield return row;
            }
        }
    }

    private static TableLayout ChooseLayout(TableStart start, FileReading reading)
    {
        // The first full row sets the width, so it goes first.
        TableRow[] sample = [.. start.Data.OrderBy(row => row.FilledCells == 1)];
        if (sample is [] || (!start.HasFullRow && sample[0].Cells.Length == 1))
        {
            throw start.Titles.Concat(start.Data).First().Location.Error(
                "no row has two filled columns. Name the delimiter with `delimiter`, or the format with `input_format`.");
        }

        Array.ForEach(start.Titles, title => reading.PassOver("title rows", title.Location));
        reading.Decide(start.Header is null ? "no header" : $"header in line {start.Header.Location.Line}");
        var chooser = new ColumnChooser(start.Header?.Cells ?? [], sample, reading);
        Sides sides = chooser.Choose();
        return new TableLayout(sides, chooser.Width, start.Header, chooser.Textless);
    }
}
