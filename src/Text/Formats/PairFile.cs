using System.Text;
using MtPrep.Core.Workers;
using MtPrep.Text.Formats.Localization;
using MtPrep.Text.Formats.Tables;
using MtPrep.Text.Input;
using MtPrep.Text.Records;

namespace MtPrep.Text.Formats;

/// <summary>Opens one file that holds both sides, in whatever format it has.</summary>
internal static class PairFile
{
    /// <summary>How many lines decide the format and the delimiter.</summary>
    private const int HeadLines = 200;

    private static readonly char[] BreaksAndTabs = ['\n', '\r', '\t'];

    /// <summary>Takes over <paramref name="text"/>.</summary>
    public static IRecordReader<TextPair> Read(PeekableStream text, ReadingOptions options, IMonitor monitor)
    {
        var lines = new LineReader(text);
        string[] head = FirstFilledLines(text);
        CorpusFormat format = options.InputFormat ?? new FormatDetector(text.Name, head, options).Detect();
        if (format == CorpusFormat.Bars)
        {
            return new TripleBarReader(lines);
        }

        IEnumerable<TextPair> pairs = format switch
        {
            CorpusFormat.Tsv => TablePairs.Read(TsvRows.Read(lines, options), options, monitor),
            CorpusFormat.Csv => TablePairs.Read(CsvRows.Read(lines, head, options), options, monitor),
            CorpusFormat.Jsonl => JsonLinePairs.Read(lines, options, monitor),
            CorpusFormat.Po => PoPairs.Read(lines, options, monitor),
            CorpusFormat.Tmx => TmxPairs.Read(new XmlSource(text), options, monitor),
            _ => XliffPairs.Read(new XmlSource(text), options, monitor),
        };
        return new SequenceReader<TextPair>(pairs.Select(WithOneLineEach), lines);
    }

    /// <summary>A segment may hold line breaks and tabs, and a pair is one line in every output.</summary>
    public static string OneLine(string text)
    {
        if (!text.AsSpan().ContainsAny(BreaksAndTabs))
        {
            return text.Trim();
        }

        string[] pieces = text.Split(BreaksAndTabs, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return string.Join(' ', pieces);
    }

    private static TextPair WithOneLineEach(TextPair pair) => new(OneLine(pair.Source), OneLine(pair.Target), pair.Location);

    private static string[] FirstFilledLines(PeekableStream text) =>
        Encoding.UTF8.GetString(text.Head)
            .Split('\r', '\n')
            .Select(line => line.TrimStart('\uFEFF'))
            .Where(line => !string.IsNullOrWhiteSpace(line))
            .Take(HeadLines)
            .ToArray();
}
