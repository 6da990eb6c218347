using MtPrep.Text.Input;
using MtPrep.Text.Records;

namespace MtPrep.Text.Formats.Tables;

/// <summary>
/// Splits TSV into rows of cells. Spreadsheets quote the fields and corpora do not, so a file counts as quoted only if a sample,
/// from the first quotation mark on, all parses that way.
/// </summary>
internal static class TsvRows
{
    private const int MaxSampleLines = 2000;

    public static IEnumerable<TableRow> Read(LineReader lines, ReadingOptions options)
    {
        using IEnumerator<TextLine> unread = lines.ReadWithLocations().Skip(options.SkipLines).GetEnumerator();
        while (unread.MoveNext())
        {
            if (options.Quoted == Presence.No || !unread.Current.Text.Contains('"'))
            {
                yield return SplitAtTabs(unread.Current);
                continue;
            }

            foreach (TableRow row in ReadFromFirstQuote(unread, lines, options))
            {
                yield return row;
            }

            yield break;
        }
    }

    private static IEnumerable<TableRow> ReadFromFirstQuote(
        IEnumerator<TextLine> unread,
        LineReader input,
        ReadingOptions options
    )
    {
        List<TextLine> sample = [unread.Current];
        long characters = 0;
        while (sample.Count < MaxSampleLines && characters < LineReader.MaxLineBytes && !input.MayBlock && unread.MoveNext())
        {
            sample.Add(unread.Current);
            characters += unread.Current.Text.Length;
        }

        IEnumerable<TextLine> lines = sample.Concat(Remaining(unread));
        bool isQuoted = options.Quoted == Presence.Yes || ParsesAsQuoted(sample);
        return isQuoted ? QuotedRows.Parse(lines, "\t") : lines.Select(SplitAtTabs);
    }

    private static IEnumerable<TextLine> Remaining(IEnumerator<TextLine> lines)
    {
        while (lines.MoveNext())
        {
            yield return lines.Current;
        }
    }

    private static TableRow SplitAtTabs(TextLine line) => new(line.Text.Split('\t'), line.Location);

    private static bool ParsesAsQuoted(List<TextLine> sample)
    {
        // A long sample may stop inside a quoted field, so its last tenth is not judged.
        int judgedRows = Math.Max(sample.Count * 9 / 10, Math.Min(sample.Count, MaxSampleLines / 2));
        try
        {
            IEnumerable<TableRow> rows = QuotedRows.Parse(sample, "\t", isStrict: true).Take(judgedRows);
            return !rows.Any(row => row.Cells.Any(IsTwoPairsRunTogether));
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static bool IsTwoPairsRunTogether(string cell) => cell.Contains('\t') && cell.Contains('\n');
}
