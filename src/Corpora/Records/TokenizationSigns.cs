using MtPrep.Core.Errors;
using MtPrep.Core.Workers;

namespace MtPrep.Corpora.Records;

/// <summary>Watches the first lines of text that is taken as raw for the marks of a tokeniser, which ours would cut up.</summary>
internal sealed class TokenizationSigns(IMonitor monitor)
{
    public const int SampleLines = 200;

    /// <summary>Subwords of a large vocabulary, and escaped apostrophes, are on a third of the lines or so.</summary>
    private const double TellingShare = 0.2;

    /// <summary>Those of subword-nmt, SentencePiece, Moses and OpenNMT.</summary>
    private static readonly string[] Marks = ["@@ ", "▁", "&apos;", " &quot; ", " @-@ ", "￭"];

    private int _lines;
    private int _markedLines;
    private (string Mark, Location Location)? _first;

    /// <summary>Passes the records on, and warns when enough have been seen.</summary>
    public IEnumerable<T> Watch<T>(IEnumerable<T> records, Func<T, TextLine> lineOf) =>
        records.Sampling(SampleLines, record => Count(lineOf(record)), Judge);

    private void Count(TextLine line)
    {
        _lines++;
        if (Array.Find(Marks, mark => line.Text.Contains(mark, StringComparison.Ordinal)) is { } mark)
        {
            _markedLines++;
            _first ??= (mark.Trim(), line.Location);
        }
    }

    private void Judge()
    {
        if (_markedLines > TellingShare * _lines && _first is var (mark, location))
        {
            monitor.Warn(
                $"{location}: has '{mark}', and {_markedLines} of {_lines} lines have such marks. "
                    + "If the text is tokenised, add `tokenized: true`."
            );
        }
    }
}
