using System.Text;
using MtPrep.Corpora.Formats.Localization;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Formats;

/// <summary>Reads a file of text that holds both sides, in whatever format it has.</summary>
internal static class PairFile
{
    /// <summary>How many lines decide the format and the delimiter.</summary>
    private const int HeadLines = 200;

    private static readonly char[] BreaksAndTabs = ['\n', '\r', '\t'];

    public static IEnumerable<TextPair> Read(PeekableStream text, FileReading reading)
    {
        var lines = new LineReader(text);
        string[] head = FirstFilledLines(text);
        CorpusFormat format = FormatOf(text, reading);
        reading.Format = format;
        bool isJsonArray = format == CorpusFormat.Jsonl && head is [var first, ..] && first.TrimStart().StartsWith('[');
        reading.Decide([.. text.Layers, isJsonArray ? "a JSON array" : TitleOf(format)]);
        return format switch
        {
            CorpusFormat.Bars => TripleBarReader.Read(lines),
            CorpusFormat.Tsv => OneLineEach(TablePairs.Read(TsvRows.Read(lines, reading), reading, lines)),
            CorpusFormat.Csv => OneLineEach(TablePairs.Read(CsvRows.Read(lines, head, reading), reading, lines)),
            CorpusFormat.Jsonl when isJsonArray => OneLineEach(JsonPairs.Read(new JsonArray(text).Records(), reading)),
            CorpusFormat.Jsonl => OneLineEach(JsonPairs.Read(JsonPairs.Lines(lines, reading), reading, lines)),
            CorpusFormat.Po => OneLineEach(new PoPairs(reading).Read(lines)),
            CorpusFormat.Tmx => OneLineEach(TmxPairs.Read(new XmlSource(text), reading)),
            _ => OneLineEach(new XliffPairs(new XmlSource(text), reading).Read()),
        };
    }

    public static CorpusFormat FormatOf(PeekableStream text, FileReading reading) =>
        reading.Options.InputFormat ?? new FormatDetector(text.Name, FirstFilledLines(text), reading).Detect();

    public static IEnumerable<TextPair> OneLineEach(IEnumerable<TextPair> pairs) =>
        pairs.Select(pair => pair with { Source = OneLine(pair.Source), Target = OneLine(pair.Target) });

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

    private static string TitleOf(CorpusFormat format) =>
        format switch
        {
            CorpusFormat.Bars => "'source ||| target' lines",
            CorpusFormat.Jsonl => "JSON Lines",
            _ => format.ToString().ToUpperInvariant(),
        };

    public static string[] FirstFilledLines(PeekableStream text) =>
        Encoding.UTF8.GetString(text.Head)
            .Split('\r', '\n')
            .Select(line => line.TrimStart('\uFEFF'))
            .Where(line => !string.IsNullOrWhiteSpace(line))
            .Take(HeadLines)
            .ToArray();
}
