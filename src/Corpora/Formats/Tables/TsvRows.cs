using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>
/// Splits TSV into rows of cells. Spreadsheets quote the fields and corpora do not, so a file counts as quoted only if a sample,
/// from the first quotation mark on, all parses that way. Later lines are held to that guess.
/// </summary>
internal static class TsvRows
{
    private const int MaxSampleLines = 2000;

    public static IEnumerable<TableRow> Read(LineReader lines, FileReading reading)
    {
        using IEnumerator<TextLine> unread = lines.ReadWithLocations().Skip(reading.Options.SkipLines).GetEnumerator();
        while (unread.MoveNext())
        {
            if (reading.Options.Quoted == Presence.No || !unread.Current.Text.Contains('"'))
            {
                yield return SplitAtTabs(unread.Current);
                continue;
            }

            foreach (TableRow row in ReadFromFirstQuote(unread, lines, reading))
            {
                yield return row;
            }
        }
    }

    private static IEnumerable<TableRow> ReadFromFirstQuote(IEnumerator<TextLine> unread, LineReader input, FileReading reading)
    {
        List<TextLine> sample = [unread.Current];
        long characters = 0;
        bool MustAnswer() => input.IsPaused && sample[^1].Text.Contains('\t');
        while (sample.Count < MaxSampleLines && characters < LineReader.MaxLineBytes && !MustAnswer() && unread.MoveNext())
        {
            sample.Add(unread.Current);
            characters += unread.Current.Text.Length;
        }

        IEnumerable<TextLine> lines = sample.Concat(unread.Remaining());
        bool isQuoted = reading.Options.Quoted == Presence.Yes || ParsesAsQuoted(sample);
        reading.Decide(isQuoted ? "fields quoted" : "quotation marks as text");
        return (isQuoted, reading.Options.Quoted) switch
        {
            (false, _) => HeldToPlain(lines, judgedLines: sample.Count),
            (true, Presence.Yes) => QuotedRows.Parse(lines, "\t"),
            _ => QuotedRows.Parse(lines, "\t", isStrict: true).Select(HeldToQuoted),
        };
    }

    private static TableRow SplitAtTabs(TextLine line) => new(line.Text.Split('\t'), line.Location);

    private static bool ParsesAsQuoted(List<TextLine> sample)
    {
        // A long sample may stop inside a quoted field, so its last tenth is not judged.
        int judgedRows = Math.Max(sample.Count * 9 / 10, Math.Min(sample.Count, MaxSampleLines / 2));
        try
        {
            return !QuotedRows.Parse(sample, "\t", isStrict: true).Take(judgedRows).Any(SwallowsDelimiter);
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Whether a quotation has run over the end of its side: into the next line, or over the whole of its own.</summary>
    private static bool SwallowsDelimiter(TableRow row) =>
        Array.Exists(row.Cells, cell => cell.Contains('\t') && (cell.Contains('\n') || row.Cells.Length == 1));

    private static TableRow HeldToQuoted(TableRow row) =>
        SwallowsDelimiter(row)
            ? throw row.Location.Error(
                "a quotation mark here would join two sides or pairs, and earlier ones looked like quoting. "
                    + "If they are all text, use `quoted: no`; if not, `quoted: yes`."
            )
            : row;

    /// <summary>A line with no tab that closes the quotation of the line before is the rest of a quoted field.</summary>
    private static IEnumerable<TableRow> HeldToPlain(IEnumerable<TextLine> lines, int judgedLines)
    {
        bool isOpen = false;
        foreach ((int index, TableRow row) in lines.Select(SplitAtTabs).Index())
        {
            if (index >= judgedLines && isOpen && row.Cells is [[.., '"']])
            {
                throw row.Location.Error(
                    "ends a quoted field, and earlier quotation marks looked like text. Say which they are with `quoted`."
                );
            }

            isOpen = row.Cells[^1] is ['"', ..] and var last
                ? last.AsSpan().Count('"') % 2 == 1
                : isOpen && row.Cells.Length == 1;
            yield return row;
        }
    }
}
