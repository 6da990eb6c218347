using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>Parses rows whose fields may be quoted, and so may hold delimiters and line breaks.</summary>
internal static class QuotedRows
{
    /// <summary>Unless <paramref name="isStrict"/>, a quotation mark in an unquoted field is text, as people type it.</summary>
    public static IEnumerable<TableRow> Parse(IEnumerable<TextLine> lines, string delimiter, bool isStrict = false)
    {
        using var reader = new LineByLineReader(lines);
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
            BadDataFound = bad =>
            {
                if (isStrict || bad.Field.TrimStart(' ').StartsWith('"'))
                {
                    throw UnclosedField(reader.RowStart, delimiter);
                }
            },
        };
        using var parser = new CsvParser(reader, configuration);
        while (parser.Read())
        {
            yield return new TableRow(parser.Record!, reader.RowStart);
            reader.EndRow();
        }
    }

    private static InputException UnclosedField(Location row, string delimiter)
    {
        string otherRemedy = delimiter == "\t" ? ", or use `quoted: no`" : "";
        return row.Error($"a quoted field is not closed properly. Double each quotation mark inside it{otherRemedy}.");
    }

    /// <summary>Hands the parser one line at a time, so that it never reads past a row, and a row's line is known.</summary>
    private sealed class LineByLineReader(IEnumerable<TextLine> lines) : TextReader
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
                StartLine(_lines.Current);
            }

            int length = Math.Min(count, _unread.Length);
            _unread[..length].CopyTo(buffer.AsMemory(index));
            _unread = _unread[length..];
            return length;
        }

        private void StartLine(TextLine line)
        {
            if (_rowLength == 0)
            {
                RowStart = line.Location;
            }

            // The parser would take a stray carriage return for the end of a row.
            _unread = (line.Text.Replace('\r', ' ') + "\n").AsMemory();
            _rowLength += _unread.Length;
            if (_rowLength > LineReader.MaxLineBytes)
            {
                throw RowStart.Error(
                    $"the row is longer than {LineReader.MaxLineMebibytes} MiB. Is a closing quotation mark missing?");
            }
        }
    }
}
