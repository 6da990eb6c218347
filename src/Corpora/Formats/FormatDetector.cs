using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats;

/// <summary>Tells a corpus file's format from its name and from <paramref name="head"/>, its first lines with text.</summary>
internal sealed class FormatDetector(string fileName, string[] head, FileReading reading)
{
    private readonly string _extension = Path.GetExtension(FileKinds.PlainName(fileName));
    private readonly string _firstLine = head.FirstOrDefault("").Trim();

    private bool MostLinesHaveBars => 2 * CountLinesWith(TripleBarReader.Separator) > head.Length;

    private bool HalfTheLinesHaveTabs => head.Length > 0 && 2 * CountLinesWith("\t") >= head.Length;

    private bool StartsWithCsvHeader => Heading.IsHeader(_firstLine.Replace("\"", "").Split(',', ';'), reading.Wanted);

    private bool StartsWithJsonObject => _firstLine is ['{', .., '}'] && _firstLine.Contains("\":", StringComparison.Ordinal);

    private bool StartsWithJsonArray =>
        string.Concat(head.Take(3).SelectMany(line => line.Take(100)).Where(c => c != ' ' && c != '\t'))
            .StartsWith("[{\"", StringComparison.Ordinal);

    /// <summary>From the surest evidence to the weakest.</summary>
    public CorpusFormat Detect() => ByXmlContent() ?? ByExtension(_extension) ?? ByTableHints() ?? ByLikeliestReading();

    /// <summary>The format that a name leaves no doubt of.</summary>
    public static CorpusFormat? ByName(string path) => ByExtension(Path.GetExtension(FileKinds.PlainName(path)));

    /// <summary>Whether a name says that its file holds both sides.</summary>
    public static bool IsNamedAsCorpus(string path) =>
        Path.GetExtension(FileKinds.PlainName(path)) is var extension
        && (ByExtension(extension) is not null || extension is ".csv" or ".tsv" or ".tab" or ".xlsx" or ".parquet" or ".xml");

    private CorpusFormat? ByXmlContent()
    {
        if (!_firstLine.StartsWith('<') || MostLinesHaveBars)
        {
            return null;
        }

        if (Contains("<xliff") || Contains(":xliff"))
        {
            return CorpusFormat.Xliff;
        }

        return Contains("<tmx") || _firstLine.StartsWith("<?xml", StringComparison.Ordinal) ? CorpusFormat.Tmx : null;
    }

    private static CorpusFormat? ByExtension(string extension) => extension switch
    {
        ".tmx" => CorpusFormat.Tmx,
        ".xlf" or ".xliff" or ".sdlxliff" or ".mqxliff" => CorpusFormat.Xliff,
        ".po" or ".pot" => CorpusFormat.Po,
        ".jsonl" or ".ndjson" or ".json" => CorpusFormat.Jsonl,
        _ => null,
    };

    /// <summary>A table's extension is often wrong, so the content can overrule it.</summary>
    private CorpusFormat? ByTableHints()
    {
        if (MostLinesHaveBars && reading.Options.Columns.Count == 0)
        {
            return CorpusFormat.Bars;
        }

        if (_extension == ".csv" || reading.Options.Delimiter is not null)
        {
            return CorpusFormat.Csv;
        }

        bool isNamedTsv = _extension is ".tsv" or ".tab";
        return isNamedTsv && (Contains("\t") || !StartsWithCsvHeader) ? CorpusFormat.Tsv : null;
    }

    private CorpusFormat ByLikeliestReading()
    {
        if (StartsWithJsonObject || StartsWithJsonArray)
        {
            return CorpusFormat.Jsonl;
        }

        if (head.Any(line => line.Trim() is "msgid" || line.TrimStart().StartsWith("msgid \"", StringComparison.Ordinal)))
        {
            return CorpusFormat.Po;
        }

        if (Contains($" {TripleBarReader.Separator} "))
        {
            return CorpusFormat.Bars;
        }

        if (HalfTheLinesHaveTabs)
        {
            return CorpusFormat.Tsv;
        }

        return reading.Options.Columns.Count > 0 || StartsWithCsvHeader ? CorpusFormat.Csv : CorpusFormat.Bars;
    }

    private bool Contains(string text) => CountLinesWith(text) > 0;

    private int CountLinesWith(string text) => head.Count(line => line.Contains(text, StringComparison.Ordinal));
}
