using System.Text;
using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;
using MtPrep.Text.Formats.Localization;
using MtPrep.Text.Formats.Tables;
using MtPrep.Text.Input;

namespace MtPrep.Text.Formats;

/// <summary>Opens one file that holds both sides, in whatever format it has.</summary>
internal static class PairFile
{
    /// <summary>Takes over <paramref name="text"/>.</summary>
    public static IRecordReader<TextPair> Read(PeekableStream text, ReadingOptions options, IMonitor monitor)
    {
        var lines = new LineReader(text);
        string[] head =
        [
            .. Encoding
                .UTF8.GetString(text.Head)
                .Split('\r', '\n')
                .Select(line => line.TrimStart('\uFEFF'))
                .Where(line => !string.IsNullOrWhiteSpace(line))
                .Take(200),
        ];
        CorpusFormat format = options.InputFormat ?? Recognize(text.Name, head, options);
        return format == CorpusFormat.Bars
            ? new TripleBarReader(lines)
            : new SequenceReader<TextPair>(
                (
                    format switch
                    {
                        CorpusFormat.Tsv => TablePairs.Read(TableRows.OfTsv(lines, options), options, monitor),
                        CorpusFormat.Csv => TablePairs.Read(TableRows.OfCsv(lines, head, options), options, monitor),
                        CorpusFormat.Jsonl => JsonLinePairs.Read(lines, options, monitor),
                        CorpusFormat.Po => PoPairs.Read(lines, options, monitor),
                        CorpusFormat.Tmx => TmxPairs.Read(new XmlSource(text), options, monitor),
                        _ => XliffPairs.Read(new XmlSource(text), options, monitor),
                    }
                ).Select(pair => pair with { Source = OneLine(pair.Source), Target = OneLine(pair.Target) }),
                lines
            );
    }

    /// <summary>A segment may hold line breaks and tabs, and a pair is one line in every output.</summary>
    public static string OneLine(string text) =>
        text.AsSpan().ContainsAny("\n\r\t")
            ? string.Join(
                ' ',
                text.Split(['\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            )
            : text.Trim();

    /// <summary>Unmistakable content counts first, then the extension, then the likeliest reading.</summary>
    private static CorpusFormat Recognize(string name, string[] head, ReadingOptions options)
    {
        string first = head.FirstOrDefault("").Trim(),
            lower = name.ToLowerInvariant();
        string extension = Path.GetExtension(
            Path.GetExtension(lower) is ".gz" or ".zst" ? Path.GetFileNameWithoutExtension(lower) : lower
        );
        bool Has(string text) => head.Any(line => line.Contains(text, StringComparison.Ordinal));
        bool HasCsvHeader() => Headings.IsHeader(first.Replace("\"", "").Split(',', ';'));
        bool isBars = head.Count(line => line.Contains(TripleBarReader.Separator, StringComparison.Ordinal)) * 2 > head.Length;
        return extension switch
        {
            _ when first.StartsWith('<') && !isBars && (Has("<xliff") || Has(":xliff")) => CorpusFormat.Xliff,
            _ when first.StartsWith('<') && !isBars && (Has("<tmx") || first.StartsWith("<?xml", StringComparison.Ordinal)) =>
                CorpusFormat.Tmx,
            ".tmx" => CorpusFormat.Tmx,
            ".xlf" or ".xliff" or ".sdlxliff" or ".mqxliff" => CorpusFormat.Xliff,
            ".po" or ".pot" => CorpusFormat.Po,
            ".jsonl" or ".ndjson" or ".json" => CorpusFormat.Jsonl,
            _ when isBars && options.Columns.Count == 0 => CorpusFormat.Bars,
            ".csv" => CorpusFormat.Csv,
            _ when options.Delimiter is not null => CorpusFormat.Csv,
            ".tsv" or ".tab" when Has("\t") || !HasCsvHeader() => CorpusFormat.Tsv,
            _ when first is ['{', .., '}'] && first.Contains("\":", StringComparison.Ordinal) => CorpusFormat.Jsonl,
            _ when head.Any(line => line.StartsWith("msgid \"", StringComparison.Ordinal)) => CorpusFormat.Po,
            _ when Has($" {TripleBarReader.Separator} ") => CorpusFormat.Bars,
            _ when head.Count(line => line.Contains('\t')) * 2 >= head.Length && head.Length > 0 => CorpusFormat.Tsv,
            _ when options.Columns.Count > 0 || HasCsvHeader() => CorpusFormat.Csv,
            _ => CorpusFormat.Bars,
        };
    }
}
