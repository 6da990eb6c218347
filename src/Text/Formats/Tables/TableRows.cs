using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using MtPrep.Core.Errors;
using MtPrep.Text.Input;

namespace MtPrep.Text.Formats.Tables;

internal sealed record TableRow(string[] Cells, Location Location)
{
    public int Filled => Cells.Count(cell => !string.IsNullOrWhiteSpace(cell));
}

/// <summary>Splits CSV and TSV into rows of cells.</summary>
internal static class TableRows
{
    /// <summary>How many lines, from the first quotation mark on, decide whether a TSV file is quoted.</summary>
    private const int Evidence = 2000;

    public static IEnumerable<TableRow> OfCsv(LineReader lines, string[] head, ReadingOptions options)
    {
        // Excel reads a first line such as sep=; as the delimiter.
        string? declared = head is [['s', 'e', 'p', '=', var mark], ..] ? $"{mark}" : null;
        string delimiter = options.Delimiter is "tab" or "\\t"
            ? "\t"
            : options.Delimiter ?? declared ?? GuessDelimiter(head.Skip(options.SkipLines));
        if (delimiter is not [not ('"' or ' ' or '\n' or '\r')])
        {
            throw new InputException(
                $"{lines.Location.File}: '{Excerpt.Of(delimiter)}' cannot be a delimiter. Give one character, or tab."
            );
        }

        return delimiter == "\t" && declared is null
            ? OfTsv(lines, options)
            : Parse(Numbered(lines, options).Skip(declared is null ? 0 : 1), delimiter);
    }

    /// <summary>Spreadsheets quote TSV fields and corpora do not, so a file counts as quoted only if it all parses that way.</summary>
    public static IEnumerable<TableRow> OfTsv(LineReader lines, ReadingOptions options)
    {
        List<TextLine> sample = [];
        using IEnumerator<TextLine> rest = Numbered(lines, options).GetEnumerator();
        while (sample.Count == 0 && rest.MoveNext())
        {
            if (rest.Current.Text.Contains('"') && options.Quoted != Presence.No)
            {
                sample.Add(rest.Current);
            }
            else
            {
                yield return Split(rest.Current);
            }
        }

        for (
            long size = 0;
            sample.Count < Evidence && size < LineReader.MaxLineBytes && !lines.MayBlock && rest.MoveNext();
            size += rest.Current.Text.Length
        )
        {
            sample.Add(rest.Current);
        }

        IEnumerable<TextLine> remaining = sample.Concat(Remaining(rest));
        foreach (
            TableRow row in options.Quoted == Presence.Yes || IsQuoted(sample) ? Parse(remaining, "\t") : remaining.Select(Split)
        )
        {
            yield return row;
        }
    }

    private static IEnumerable<TextLine> Numbered(LineReader lines, ReadingOptions options) =>
        lines.ReadLines().Select(line => new TextLine(line, lines.Location)).Skip(options.SkipLines);

    private static IEnumerable<TextLine> Remaining(IEnumerator<TextLine> lines)
    {
        while (lines.MoveNext())
        {
            yield return lines.Current;
        }
    }

    private static TableRow Split(TextLine line) => new(line.Text.Split('\t'), line.Location);

    /// <summary>The delimiter that, outside quotes, most lines have the same number of. Commas come last, as prose has them too.</summary>
    private static string GuessDelimiter(IEnumerable<string> head)
    {
        string[] unquoted = [.. head.Select(line => string.Concat(line.Split('"').Where((_, part) => part % 2 == 0)))];
        return $"{"\t;|,".MaxBy(mark => unquoted.CountBy(line => line.Count(c => c == mark)).Where(count => count.Key > 0).Select(count => count.Value).DefaultIfEmpty().Max())}";
    }

    /// <summary>A field with both a tab and a line break is two unquoted pairs run together.</summary>
    private static bool IsQuoted(List<TextLine> sample)
    {
        try
        {
            return Parse(sample, "\t", isStrict: true)
                .Take(Math.Max(sample.Count * 9 / 10, Math.Min(sample.Count, Evidence / 2)))
                .All(row => !row.Cells.Any(cell => cell.Contains('\t') && cell.Contains('\n')));
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Unless <paramref name="isStrict"/>, a quotation mark inside an unquoted field is text, as people type it.</summary>
    private static IEnumerable<TableRow> Parse(IEnumerable<TextLine> lines, string delimiter, bool isStrict = false)
    {
        using var feed = new LineFeed(lines);
        using var parser = new CsvParser(
            feed,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                WhiteSpaceChars = [' '],
                BadDataFound = bad =>
                {
                    if (isStrict || bad.Field.TrimStart(' ').StartsWith('"'))
                    {
                        throw feed.RowStart.Error(
                            $"a quoted field is not closed properly. Double each quotation mark inside it{(delimiter == "\t" ? ", or use --quoted no" : "")}."
                        );
                    }
                },
            }
        );
        for (; parser.Read(); feed.EndRow())
        {
            yield return new TableRow(parser.Record!, feed.RowStart);
        }
    }

    /// <summary>Hands the parser one line at a time, so that it never reads past a row, and a row's line is known.</summary>
    private sealed class LineFeed(IEnumerable<TextLine> lines) : TextReader
    {
        private readonly IEnumerator<TextLine> _lines = lines.GetEnumerator();
        private ReadOnlyMemory<char> _unread;
        private int _rowLength;

        public Location RowStart { get; private set; }

        public void EndRow() => _rowLength = 0;

        public override int Read(char[] buffer, int index, int count)
        {
            if (_unread.IsEmpty && _lines.MoveNext())
            {
                RowStart = _rowLength == 0 ? _lines.Current.Location : RowStart;

                // The parser would take a stray carriage return for the end of a row.
                _unread = (_lines.Current.Text.Replace('\r', ' ') + "\n").AsMemory();
                if ((_rowLength += _unread.Length) > LineReader.MaxLineBytes)
                {
                    throw RowStart.Error(
                        $"the row is longer than {LineReader.MaxLineBytes >> 20} MiB. Is a closing quotation mark missing?"
                    );
                }
            }

            int length = Math.Min(count, _unread.Length);
            _unread[..length].CopyTo(buffer.AsMemory(index));
            _unread = _unread[length..];
            return length;
        }
    }
}
